* Putting linked phases in a core-image library.
*
* CATALOG: under OPTION CATAL they go on SYSRES, to stay. Otherwise, and
* on a card system, they go to the library in storage. Returns by R8.
CATALOG  TM    OPTIONS,OPTCATAL
         BZ    SHELVE
         CLI   RESIDENT,0
         BNE   APPEND
*
* The phases move up, perhaps over themselves: so from the far end, and
* by way of a buffer.
SHELVE   L     R5,LKNEXT
         L     R6,LIBLOW
SHELVE1  LR    R3,R5
         S     R3,LKFIRST
         BZ    SHELVE3
         CH    R3,=H'256'
         BNH   SHELVE2
         LA    R3,256
SHELVE2  SR    R5,R3
         SR    R6,R3
         BCTR  R3,0
         EX    R3,TOBUFFER
         EX    R3,TOSHELF
         B     SHELVE1
SHELVE3  ST    R6,LIBLOW
         TM    OPTIONS,OPTCATAL
         BCR   8,R8
         ST    R6,LIBKEEP
         BR    R8
TOBUFFER MVC   LKCHAINS(0),0(R5)
TOSHELF  MVC   0(0,R6),LKCHAINS
*
* APPEND: writes them over the header that ends the library on SYSRES,
* once it is sure that all will fit. A later phase hides an earlier one
* of the same name.
         USING PHASE,R7
APPEND   XC    LOADED,LOADED       no phase has this name
         BAL   R14,@LIBSCAN
         LH    R3,LIBBLOCK
         LR    R1,R3
         BCTR  R1,0
         STH   R1,LIBBLOCK
         L     R7,LKFIRST
APPEND1  SR    R0,R0
         L     R1,=A(2*BLOCKLEN-1)
         A     R1,PHLENGTH
         D     R0,=A(BLOCKLEN)
         AR    R3,R1
         A     R7,PHLENGTH
         LA    R7,PHSIZE(,R7)
         C     R7,LKNEXT
         BL    APPEND1
         CH    R3,LIBLIMIT
         BH    LIBFULL
         L     R2,LKFIRST
APPEND2  LR    R7,R2
         LA    R3,PHSIZE
         BAL   R6,LIBWRITE
         L     R4,PHLENGTH
APPEND3  LTR   R3,R4
         BZ    APPEND5
         CH    R3,=Y(BLOCKLEN)
         BNH   APPEND4
         LA    R3,BLOCKLEN
APPEND4  SR    R4,R3
         BAL   R6,LIBWRITE
         B     APPEND3
APPEND5  C     R2,LKNEXT
         BL    APPEND2
         DROP  R7
         LA    R2,LKCHAINS
         XC    0(PHSIZE,R2),0(R2)
         LA    R3,PHSIZE
         BAL   R6,LIBWRITE
         CLI   RESIDENT,PUB2400
         BCR   7,R8
         LA    R3,2
APPEND6  LA    R0,MARK
         LA    R1,=AL1(0,SYSRES)
         BAL   R14,@CONTROL
         BCT   R3,APPEND6
         BR    R8
LIBFULL  FAULT '2193I THE CORE-IMAGE LIBRARY IS FULL'
*
* LIBWRITE: writes the R3 bytes at R2 as the next block, and leaves R2
* past them. Returns by R6.
LIBWRITE ST    R2,PUTDATA
         STH   R3,PUTDATA+6
         STH   R3,LIBDATAL
         AR    R2,R3
         BAL   R14,@LIBFIND
         MVI   PUTDATA,WRITE
         MVC   PUTCCB+CCBCCW-CCBMAP(3),=AL3(PUTDATA)
         CLI   RESIDENT,PUB2400
         BE    LIBWRIT1
         MVC   PUTCCB+CCBCCW-CCBMAP(3),=AL3(PUTDISK)
         MVI   LIBREC,0
         MVC   PUTCOUNT,LIBID
         MVI   PUTCOUNT+4,1
LIBWRIT1 DOIO  PUTCCB
         TM    CCBFLAG1-CCBMAP(R1),CCBERROR
         BCR   8,R6
         FAULT '2194I SYSRES CANNOT BE WRITTEN ON'
*
PUTDISK  CCW   SEEK,LIBSEEK-LOWCORE,CC,L'LIBSEEK
         CCW   SEARCHID,LIBID-LOWCORE,CC,L'LIBID
         CCW   TIC,*-8,0,1
         CCW   WRITECKD,PUTCOUNT,CD,L'PUTCOUNT
PUTDATA  CCW   WRITE,0,0,1
PUTCOUNT DS    XL8
PUTCCB   CCB   SYSRES,PUTDATA,X'1000'
