         TITLE 'The driver for indexed files'
* Opens the file, and gives and replaces its records. COPY INDEXED has
* the plan of the file. R11 is one of the DTF's two cursors.
         COPY  INDEXED
$IINDEX  IOMODULE
         USING CURSOR,R11
         USING EXTENT,R7
         DC    A(OPEN,CLOSE,0,0,CNTRL),V($IIDLE)
*
OPEN     IOPROC
         XC    DTFATKEY(DTFISAML-DTFDISKL),DTFATKEY
         L     R3,DTFBLKL
         BAL   R14,PERTRACK
         STC   R7,DTFPERPR
         LTR   R7,R7
         BZ    TOOLONG
         L     R3,DTFRECL
         LA    R3,LINKSIZE(,R3)
         BAL   R14,PERTRACK
         STC   R7,DTFPEROV
         LA    R3,LINKSIZE
         BAL   R14,PERTRACK
         STC   R7,DTFPERIX
         RTCALL $IVOPEN
         MVC   DTFATKEY+CURAREA-CURSOR(4),DTFAREA1
         MVC   DTFINSEQ+CURAREA-CURSOR(4),DTFAREA2
         TM    DTFMODE,DTFOUT
         BO    LOADING
         BAL   R14,AREAS
         MVC   DTFGET,=A(GET)
         MVC   DTFPUT,=A(PUT)
         LA    R11,DTFINSEQ
         TM    DTFOPT,DTFCOBOL
         BZ    SETBOF
         TM    DTFOPT2,DTFRANDM
         BO    RETURN
         OC    DTFKEYAD,DTFKEYAD
         BZ    SETBOF
         B     SETGEN
LOADING  RTCALL $IISPLAN
         BAL   R14,AREAS
         RTCALL $IISOPEN
         MVC   DTFPUT,=A(LOAD)
RETURN   IORETURN
TOOLONG  IOSAY FAIL,'4157I A BLOCK DOES NOT FIT ON A TRACK'
*
PERTRACK LH    R5,DTFKEYL
         L     R15,=V($IPERTRK)
         BR    R15
*
* Sorts the extents by their types.
AREAS    LA    R7,DTFXTNTS-XTSIZE
SORT     LA    R7,XTSIZE(,R7)
         LA    R1,DTFINDEX
         CLI   XTTYPE,XTOVFLO
         BH    AREA
         LA    R1,DTFOVFLO
         BE    AREA
         LA    R1,DTFPRIME
         CLI   XTTYPE,0
         BER   R14
AREA     MVC   0(8,R1),XTLOW
         B     SORT
*
CLOSE    IOPROC
ENDFL    TM    DTFMODE,DTFOUT
         BZ    RETURN
         TM    DTFSTATE,DTFATEND
         BO    RETURN
         OI    DTFSTATE,DTFATEND
         RTCALL $IISEND
         IORETURN
*
CNTRL    IOPROC
         L     R8,DTFWORK
         CH    R8,=Y(OPWAIT)
         BE    RETURN
         MVI   DTFSTAT,0
         CH    R8,=Y(OPENDFL)
         BE    ENDFL
         LA    R11,DTFATKEY
         CH    R8,=Y(OPADD)
         BE    ADD
         TM    DTFMODE,DTFOUT
         BO    WRONGWAY
         CH    R8,=Y(OPWRKEY)
         BL    READ
         BE    WRITE
         LA    R11,DTFINSEQ
         CH    R8,=Y(OPSETKEY)
         BE    SETKEY
         BH    SETGEN
         CH    R8,=Y(OPSETBOF)
         BNE   WRONGWAY
SETBOF   RTCALL $IISTOP
         IORETURN
SETKEY   BAL   R14,FIND
         IORETURN
SETGEN   L     R4,DTFKEYAD
         RTCALL $IISFIND
         XC    CURREC,CURREC
         IORETURN
WRONGWAY IOSAY FAIL,'4104I THE FILE WAS NOT OPENED FOR THAT'
*
READ     BAL   R14,FIND
         L     R4,DTFWORKR
GIVE     L     R2,CURREC
         IOGIVE R2,DTFIOREG
         TM    ENTFLAGS,ENTCHAIN
         BZ    PRIME
         OI    DTFSTAT,STCHAIN
PRIME    LTR   R4,R4
         BZ    COUNT
         L     R3,DTFRECL
         RTCALL $IMOVE
COUNT    IOADD1 DTFCOUNT,R1
         IOLEAVE OK
*
* A work area for sequential access starts with a key that is apart.
GET      IOENTRY
         LA    R11,DTFINSEQ
         MVI   DTFSTAT,0
         TM    DTFSTATE,DTFATEND
         BO    PASTEND
         RTCALL $IISNEXT
         BM    ENDED
         SR    R4,R4
         TM    DTFOPT,DTFWORKA
         BZ    GIVE
         L     R4,DTFWORK
         TM    DTFKEYAT,X'80'
         BZ    GIVE
         IOSPARE R2,0
         LH    R3,DTFKEYL
         RTCALL $IMOVE
         B     GIVE
ENDED    MVI   DTFSTAT,STEOF
         TM    DTFOPT,DTFCOBOL
         BZ    LEAVE
         OI    DTFSTATE,DTFATEND
LEAVE    IOLEAVE END
PASTEND  IOSAY FAIL,'4105I THE FILE HAS ENDED ALREADY'
*
PUT      IOENTRY
         LA    R11,DTFINSEQ
         MVI   DTFSTAT,0
         SR    R2,R2
         TM    DTFOPT,DTFWORKA
         BZ    REPLACE
         L     R2,DTFWORK
         TM    DTFKEYAT,X'80'
         BZ    REPLACE
         AH    R2,DTFKEYL
         B     REPLACE
*
* COBOL replaces the record that has the SYMBOLIC KEY, though it may
* not be the one last read.
WRITE    TM    DTFOPT,DTFCOBOL
         BZ    INHAND
         L     R1,CURREC
         LTR   R1,R1
         BZ    REFIND
         AH    R1,DTFKEYAT
         L     R4,DTFKEYAD
         IOKEYOP CLC,R1,R4
         BE    INHAND
REFIND   BAL   R14,FIND
INHAND   L     R2,DTFWORKR
* Writes back the record in hand, first taking it from R2 unless zero.
REPLACE  TM    DTFMODE,DTFUPDAT
         BZ    WRONGWAY
         L     R4,CURREC
         LTR   R4,R4
         BZ    NOTFOUND
         LTR   R2,R2
         BZ    REWRITE
         LH    R1,DTFKEYAT
         LTR   R1,R1
         BM    TAKE
         LA    R3,0(R1,R2)
         AR    R1,R4
         IOKEYOP CLC,R1,R3
         BE    TAKE
         OI    DTFSTAT,STNOREC
         IOSAY REFUSE,'4170I THE RECORD KEY CANNOT BE CHANGED'
TAKE     L     R3,DTFRECL
         RTCALL $IMOVE
REWRITE  LA    R1,WRDATA
         RTCALL $IISPUT
         IOLEAVE OK
*
LOAD     IOENTRY
         LA    R11,DTFATKEY
ADD      L     R4,DTFWORKL
         LR    R6,R4
         AH    R4,DTFKEYAT
         TM    DTFKEYAT,X'80'
         BZ    NEWKEY
         LR    R4,R6
         AH    R6,DTFKEYL
NEWKEY   TM    DTFMODE,DTFUPDAT
         BZ    INORDER
         RTCALL $IISADD
         B     COUNT
INORDER  TM    DTFMODE,DTFOUT
         BZ    WRONGWAY
         TM    DTFSTATE,DTFATEND
         BO    WRONGWAY
         RTCALL $IISLOAD
         B     COUNT
*
* Makes the record that has the program's key the one in hand.
FIND     IOSUB
         L     R4,DTFKEYAD
         RTCALL $IISFIND
         BZ    RETURN
         XC    CURREC,CURREC
NOTFOUND OI    DTFSTAT,STNOREC
         IOSAY REFUSE,'4162I THERE IS NO SUCH RECORD'
         END
