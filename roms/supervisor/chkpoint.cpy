* Checkpoints on tape, and the restart from one.
*
* A checkpoint is a label, the step's state, its storage in blocks, and
* the label again. The state holds the place of every other tape, as
* an address and a count of blocks in LINE.
*
PLACESIZ EQU   8
PLACECUU EQU   0
PLACEAT  EQU   4
*
* $$BCHKPT: R0 points at the list that the CHKPT macro builds.
CHKPT    LR    R8,R0
         BAL   R14,SERVICE
         MVC   CKCCB+CCBUNIT-CCBMAP(2),12(R8)
         BAL   R14,DRAIN
         LA    R1,4(,R8)
         BAL   R14,OPERAND
         LTR   R2,R2
         BNZ   CHKPT1
         L     R2,COMREACH
CHKPT1   C     R2,COMLIMIT
         BH    BADADDR
         LA    R2,1(,R2)
         ST    R2,SAVEDEND
         LR    R1,R8
         BAL   R14,OPERAND
         MVC   CKRETURN,USERPSW+4
         ST    R2,USERPSW+4
         STD   0,USERFPRS
         STD   2,USERFPRS+8
         STD   4,USERFPRS+16
         STD   6,USERFPRS+24
         LA    R1,1
         A     R1,STEPCKPT
         ST    R1,STEPCKPT
         CVD   R1,DIGITS
         UNPK  CKNUMBER,DIGITS
         OI    CKNUMBER+3,C'0'
         MVC   USERREGS(4),CKNUMBER
         SR    R1,R1
         IC    R1,13(,R8)
         AR    R1,R1
         LH    R8,LUBS+SYSLUBS*LUBSIZE(R1)
         N     R8,=A(X'FF00')
         SRL   R8,8-3
         LA    R8,PUBS(R8)
         CLI   PUBTYPE-PUB(R8),PUB2400
         BNE   CKFAILED
         BAL   R10,MEASURE
         MVI   CKCCW,WRITE
         MVI   CKSTATE,WRITE
         LA    R9,CKFAILED
         BAL   R7,CKLABEL
         BAL   R10,CKWHOLE
         SAY   '0C00I CHECKPOINT '
         SAYNAME CKNUMBER,L'CKNUMBER
         B     CHKPT2
CKFAILED XC    USERREGS(4),USERREGS
         SAY   '0C01I NO CHECKPOINT'
CHKPT2   MVC   USERPSW+4(4),CKRETURN
         SAY   ' TAKEN ON'
         LA    R1,CKCCB+CCBUNIT-CCBMAP
         BAL   R14,PUTUNIT
         BAL   R14,TYPE
         B     SERVED
*
* OPERAND: R2 becomes the address in the word at R1, or in the register
* that the word names.
OPERAND  L     R2,0(,R1)
         CLI   0(R1),X'FF'
         BNE   OPERAND1
         N     R2,=F'15'
         SLL   R2,2
         L     R2,USERREGS(R2)
OPERAND1 LA    R2,0(,R2)
         BR    R14
*
* MEASURE: notes the place of each tape but that of PUB R8, by backing
* it to its load point and spacing it forward again. Returns by R10.
MEASURE  XC    LINE,LINE
         LA    R6,LINE
         LA    R2,PUBS
MEASURE1 CLI   PUBTYPE-PUB(R2),PUB2400
         BNE   MEASURE3
         CR    R2,R8
         BE    MEASURE3
         BAL   R14,BORROW
         CLC   LUBS+SYSUSE*LUBSIZE(1),LUBS+SYSRES*LUBSIZE
         BE    MEASURE3
         L     R3,=F'-1'
MEASURE2 LA    R3,1(,R3)
         LA    R0,BACKREC
         BAL   R14,USETAPE
         BZ    MEASURE2
         LTR   R3,R3
         BZ    MEASURE3
         MVC   PLACECUU(2,R6),PUBCUU-PUB(R2)
         ST    R3,PLACEAT(,R6)
         LA    R6,PLACESIZ(,R6)
         BAL   R5,SPACE
         C     R6,=A(LINE+L'LINE)
         BCR   10,R10
MEASURE3 LA    R2,PUBSIZE(,R2)
         CLI   PUBCUU-PUB(R2),X'FF'
         BNE   MEASURE1
         BR    R10
*
* BORROW: assigns SYSUSE to the device of PUB R2.
BORROW   LR    R1,R2
         SH    R1,FIRSTPUB
         SRL   R1,3
         STC   R1,LUBS+SYSUSE*LUBSIZE
         BR    R14
*
* SPACE: moves that tape forward R3 blocks. Returns by R5, with the
* condition code not zero if it could not.
SPACE    LA    R0,FWDREC
         BAL   R14,USETAPE
         BCR   7,R5
         BCT   R3,SPACE
         BR    R5
*
* USETAPE: gives it command R0. The condition code is zero if it obeyed.
USETAPE  LR    R4,R14
         LA    R1,=AL1(0,SYSUSE)
         BAL   R14,CONTROL
         TM    CCBFLAG1-CCBMAP(R1),CCBERROR
         BR    R4
*
* CKWHOLE: writes or reads all that follows the first label. Returns by
* R10, or after an error by R9.
CKWHOLE  MVC   CKCCB+CCBCCW-CCBMAP(3),=AL3(CKSTATE)
         BAL   R7,CKIO
         L     R6,SAVEDEND
         BCTR  R6,0
         C     R6,COMLIMIT
         BH    NOROOM
         LH    R2,COMBEGIN
CKWHOLE1 L     R3,SAVEDEND
         SR    R3,R2
         BNP   CKWHOLE3
         C     R3,=A(BLOCKLEN)
         BNH   CKWHOLE2
         LA    R3,BLOCKLEN
CKWHOLE2 BAL   R7,CKBLOCK
         AR    R2,R3
         B     CKWHOLE1
CKWHOLE3 LR    R7,R10
*
* CKLABEL moves the label, and CKBLOCK the R3 bytes at R2. Both return
* by R7, or after an error by R9.
CKLABEL  LA    R2,CKTITLE
         LA    R3,CHKSIZE
CKBLOCK  IC    R0,CKCCW
         ST    R2,CKCCW
         STC   R0,CKCCW
         STH   R3,CKCCW+6
         MVC   CKCCB+CCBCCW-CCBMAP(3),=AL3(CKCCW)
CKIO     DOIO  CKCCB
         CLC   CCBSTAT-CCBMAP(2,R1),=AL1(CHANEND+DEVEND,0)
         BCR   8,R7
         BR    R9
*
* $$BRSTRT, for job control alone: R0 points at the unit, whose tape
* stands just past a checkpoint's first label.
RESTART  TM    STATE,INJOBCTL
         BZ    BADSVC
         LR    R1,R0
         MVC   CKCCB+CCBUNIT-CCBMAP(2),0(R1)
         BAL   R14,SERVICE
         BAL   R14,SETKEYS
         MVI   CKCCW,READ
         MVI   CKSTATE,READ
         LA    R9,NORESUME
         BAL   R10,CKWHOLE
         LA    R6,LINE
RESTART1 LA    R2,PUBS-PUBSIZE
         OC    PLACECUU(2,R6),PLACECUU(R6)
         BZ    RESTART3
RESTART2 LA    R2,PUBSIZE(,R2)
         CLI   PUBCUU-PUB(R2),X'FF'
         BE    NORESUME
         CLC   PUBCUU-PUB(2,R2),PLACECUU(R6)
         BNE   RESTART2
         BAL   R14,BORROW
         LA    R0,REWIND
         BAL   R14,USETAPE
         L     R3,PLACEAT(,R6)
         BAL   R5,SPACE
         BNZ   NORESUME
         LA    R6,PLACESIZ(,R6)
         C     R6,=A(LINE+L'LINE)
         BL    RESTART1
RESTART3 L     R6,STEPREAD         pass over the cards already read
         XC    STEPREAD,STEPREAD
         CLI   LUBS+SYSIPT*LUBSIZE,READER
         BNE   RESTART5
         MVC   CKCCB+CCBUNIT-CCBMAP(2),=AL1(0,SYSIPT)
         LA    R2,LINE
         LA    R3,80
RESTART4 C     R6,STEPREAD
         BNH   RESTART5
         LA    R9,RESTART5
         BAL   R7,CKBLOCK
         B     RESTART4
RESTART5 LD    0,USERFPRS
         LD    2,USERFPRS+8
         LD    4,USERFPRS+16
         LD    6,USERFPRS+24
         B     BEGIN
*
         DS    0D
CKCCW    CCW   0,0,0,1
CKSTATE  CCW   0,USER,CD,STEPEND-USER
         CCW   0,REGION+COMUSER-COMREG,CD,COMJOB-COMUSER
         CCW   0,REGION+COMPHASE-COMREG,CD,8
         CCW   0,LINE,0,L'LINE
CKRETURN DC    A(0)
CKCCB    CCB   SYS000,CKCCW,X'1000'
CKTITLE  DC    C'/// CHKPT //'
         DC    AL2(0,CKFORMAT)
CKNUMBER DC    CL4'0000'
