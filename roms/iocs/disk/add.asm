         TITLE 'Adding a record to an indexed file'
* A record that belongs on a prime track pushes those after it along,
* and the last of them goes to the head of the track's chain. Any other
* goes into the chain itself. The spare area holds whichever record is
* without a place.
         COPY  INDEXED
$IISADD  IOMODULE
         USING CURSOR,R11
*
* Adds the record at R6, whose key is at R4. R11 is the cursor.
ADD      IOPROC
         IOSPARE R8,1
         IOKEYOP MVC,R8,R4
         IOSPARE R4,2
         XC    0(LINKSIZE,R4),0(R4)
         LA    R4,LINKSIZE(,R4)
         LR    R2,R6
         L     R3,DTFRECL
         RTCALL $IMOVE
         LR    R4,R8
         RTCALL $IISFIND
         BZ    TWICE
         BAL   R14,RESERVE         before anything is changed
         TM    ENTFLAGS,ENTCHAIN
         BO    INCHAIN
         BAL   R14,SHIFT
         LA    R1,WRKEYED          the track has a lower highest key
         RTCALL $IISENT
         IOINC CURINDEX+4
         LA    R1,RDDATA
         RTCALL $IISENT
FIRST    LA    R7,ENTID
         BAL   R14,STORE
         LA    R1,WRDATA
         RTCALL $IISENT
ADDED    XC    CURREC,CURREC
RETURN   IORETURN
*
INCHAIN  MVC   CURLINK,CURBLOCK    the record that it is to follow
         OC    CURREC,CURREC
         BZ    FOLLOW
         MVC   CURLINK,CURPRIOR
FOLLOW   RTCALL $IISGET
         BM    FIRST
         L     R7,CURAREA
         LA    R7,LINKID(,R7)
         BAL   R14,STORE
         LA    R1,WRDATA
         RTCALL $IISPUT
         B     ADDED
TWICE    OI    DTFSTAT,STTWICE
         IOSAY REFUSE,'4174I A RECORD HAS THIS KEY ALREADY'
*
* Exchanges the spare record with each on the track, from CURREC on.
SHIFT    IOSUB
         L     R6,CURREC
         IOSPARE R7,2
         LA    R7,LINKSIZE(,R7)
RECORD   LR    R2,R6
         L     R3,DTFRECL
         LR    R4,R7
         BAL   R14,EXCHANGE
         A     R6,DTFRECL
         C     R6,CUREND
         BL    RECORD
         IOSPARE R2,0
         IOSPARE R4,1
         LH    R3,DTFKEYL
         LH    R5,DTFKEYAT
         LTR   R5,R5
         BM    APART
         S     R6,DTFRECL
         AR    R6,R5
         IOKEYOP MVC,R2,R6
         AR    R5,R7
         IOKEYOP MVC,R4,R5
         B     KEYED
APART    BAL   R14,EXCHANGE
KEYED    LA    R1,WRKEYED
         RTCALL $IISPUT
         RTCALL $IISGET
         BM    RETURN
         L     R6,CURNEXT
         B     RECORD
*
* Exchanges the R3 bytes at R2 and at R4.
EXCHANGE LA    R1,256
         CR    R3,R1
         BNL   PIECE
         LR    R1,R3
PIECE    BCTR  R1,0
         EX    R1,ONEWAY
         EX    R1,OTHERWAY
         EX    R1,ONEWAY
         LA    R1,1(,R1)
         AR    R2,R1
         AR    R4,R1
         SR    R3,R1
         BP    EXCHANGE
         BR    R14
ONEWAY   XC    0(0,R2),0(R4)
OTHERWAY XC    0(0,R4),0(R2)
*
* Finds a place for one overflow record, on the cylinder if it can. It
* is after AREALAST, in the area that track DTFAREAT controls.
RESERVE  IOSUB
         CLI   DTFPEROV,0
         BE    NOROOM
         MVC   DTFAREAT,CURINDEX
         BAL   R14,VACANT
         BZ    RETURN
         MVC   DTFAREAT,DTFOVFLO
         OC    DTFAREAT,DTFAREAT
         BZ    NOROOM
         BAL   R14,VACANT
         BZ    RETURN
NOROOM   XC    CURREC,CURREC
         OI    DTFSTAT,STNOROOM
         IOSAY REFUSE,'4175I THE OVERFLOW AREAS ARE FULL'
*
VACANT   IOSUB
         LA    R1,RDDATA
         BAL   R14,CONTROL
         CLC   AREALAST+4(1),DTFPEROV
         BL    FREE
         CLC   AREALAST+1(3),AREAEND
         BL    NEWTRACK
         IORETURN END
NEWTRACK L     R6,AREALAST
         RTCALL $INEXTRK
         ST    R6,AREALAST
         MVI   AREALAST+4,0
FREE     IORETURN OK
*
* Writes the spare record there. It takes over the link that R7
* addresses, which then leads to it.
STORE    IOSUB
         IOSPARE R2,2
         MVC   LINKID(L'DTFID,R2),0(R7)
         L     R3,DTFRECL
         LA    R3,LINKSIZE(,R3)
         IOSPARE R4,1
         LH    R5,DTFKEYL
         MVC   DTFID,AREALAST
         IODISK WRNEW
         MVC   0(L'DTFID,R7),DTFCNT
         MVC   AREALAST(L'DTFID),DTFCNT
         LA    R1,WRDATA
         BAL   R14,CONTROL
         IORETURN
*
* Does the command in R1 on the control record.
CONTROL  MVC   DTFTRACK,DTFAREAT
         MVI   DTFR,0
         SR    R0,R0
         LA    R2,DTFAREAC
         LA    R3,L'DTFAREAC
         L     R15,=V($IDISKDO)
         BR    R15
         END
