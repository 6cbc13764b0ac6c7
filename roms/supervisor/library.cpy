* Reading the core-image libraries: the one in storage, which is all
* that a card system has, and the one on SYSRES.
*
* FIND: looks for the phase named in LOADED. Returns to 0(R10) if there
* is none. Otherwise returns to 4(R10) with its header in WANTED, and
* either R4 at its text, or R4 zero and LIBBLOCK at its first block.
FIND     L     R4,LIBLOW
         USING PHASE,R4
FIND1    C     R4,LIBTOP
         BNL   FIND2
         MVC   WANTED,PHASE
         CLC   PHNAME,LOADED
         LA    R4,PHSIZE(,R4)
         BE    4(,R10)
         A     R4,WANTED+PHLENGTH-PHASE
         B     FIND1
         DROP  R4
FIND2    CLI   RESIDENT,0
         BCR   8,R10
         BAL   R14,LIBSCAN
         LTR   R4,R4
         BCR   8,R10
         STH   R4,LIBBLOCK
         SR    R4,R4
         B     4(,R10)
*
* LIBSCAN: reads the headers on SYSRES. R4 becomes the first block of
* the latest phase named in LOADED, or zero; in that case LIBBLOCK is
* just past the library's end. The system's own phases are never
* replaced, so the search stops at one. Uses R0 to R7.
LIBSCAN  LR    R7,R14
         MVC   LIBBLOCK,LIBFIRST
         MVI   LIBAT,X'7F'         a program may have moved the tape
         SR    R4,R4
LIBSCAN1 LA    R2,HEADER
         LA    R3,PHSIZE
         BAL   R6,LIBREAD
         CLI   HEADER,0
         BCR   8,R7
         CLC   LOADED,HEADER
         BNE   LIBSCAN2
         MVC   WANTED,HEADER
         LH    R4,LIBBLOCK
         CLI   HEADER,C'$'
         BCR   8,R7
LIBSCAN2 SR    R0,R0
         LA    R1,BLOCKLEN-1
         A     R1,HEADER+PHLENGTH-PHASE
         D     R0,=A(BLOCKLEN)
         AH    R1,LIBBLOCK
         STH   R1,LIBBLOCK
         B     LIBSCAN1
*
* BRINGIN: copies the text of the phase found to R2, which it leaves
* past the end. Returns by R10. Uses R0 to R7.
BRINGIN  L     R3,WANTED+PHLENGTH-PHASE
         LR    R14,R10
         LTR   R4,R4
         BNZ   MOVE
         LA    R7,0(R2,R3)
BRINGIN1 LR    R3,R7
         SR    R3,R2
         BCR   13,R10
         C     R3,=A(BLOCKLEN)
         BNH   BRINGIN2
         LA    R3,BLOCKLEN
BRINGIN2 BAL   R6,LIBREAD
         AR    R2,R3
         B     BRINGIN1
*
* LIBREAD: reads R3 bytes of block LIBBLOCK to R2. Returns by R6.
LIBREAD  ST    R2,LIBCCW
         STH   R3,LIBCCW+6
         BAL   R14,LIBFIND
         MVI   LIBCCW,READ
         MVC   LIBCCB+CCBCCW-CCBMAP(3),=AL3(LIBCCW)
         CLI   RESIDENT,PUB2400
         BE    LIBREAD1
         MVI   LIBCCW,READDATA
         MVC   LIBCCB+CCBCCW-CCBMAP(3),=AL3(LIBDISK)
         MVI   LIBREC,1
LIBREAD1 DOIO  LIBCCB
         TM    CCBSTAT-CCBMAP(R1),CCBUNCHK+CCBUNEXC
         BCR   8,R6
         B     NOPHASE
*
* LIBFIND: makes ready to read or write block LIBBLOCK, and counts it
* as passed. It moves a tape, and sets LIBSEEK for a pack.
* Uses R0, R1, R5 and R15.
LIBFIND  LR    R5,R14
         LH    R1,LIBBLOCK
         SR    R0,R0
         D     R0,=A(HEADS)
         STH   R1,LIBCYL
         STH   R0,LIBHEAD
         CLI   RESIDENT,PUB2400
         BNE   LIBFIND3
LIBFIND1 LH    R1,LIBAT
         CH    R1,LIBBLOCK
         BE    LIBFIND3
         LA    R0,FWDREC
         LA    R1,1(,R1)
         BL    LIBFIND2
         LA    R0,REWIND
         SR    R1,R1
LIBFIND2 STH   R1,LIBAT
         LA    R1,=AL1(0,SYSRES)
         BAL   R14,CONTROL
         B     LIBFIND1
LIBFIND3 LH    R1,LIBBLOCK
         LA    R1,1(,R1)
         STH   R1,LIBBLOCK
         STH   R1,LIBAT
         BR    R5
*
* CONTROL: gives command R0 to the unit whose class and number are at
* R1. Leaves R1 at the CCB, where any error is posted.
CONTROL  STC   R0,CTLCCW
         MVC   CTLCCB+CCBUNIT-CCBMAP(2),0(R1)
         DOIO  CTLCCB
         BR    R14
*
CTLCCB   CCB   SYSRES,CTLCCW,X'0100'
LIBCCB   CCB   SYSRES,LIBCCW
CTLCCW   CCW   0,0,SLI,1
LIBDISK  CCW   SEEK,LIBSEEK,CC,L'LIBSEEK
         CCW   SEARCHID,LIBID,CC,L'LIBID
         CCW   TIC,*-8,0,1
LIBCCW   CCW   0,0,SLI,1
HEADER   DS    XL(PHSIZE)
WANTED   DS    XL(PHSIZE)
