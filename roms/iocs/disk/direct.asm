         TITLE 'The driver for direct files'
* The program names a track, as MBBCCHHR at DTFTRKAD. A record's data
* is at DTFAREA1, and its key at DTFAREA2. The data of each track's
* record 0 says which record is the last, and how many bytes are left.
*
* A new file's cylinders are cleared as it first reaches them. Those
* from DTFCLEAN on count as empty.
         COPY  VTOC
CCHHR    EQU   3                   its place in MBBCCHHR
STNOROOM EQU   X'08'               DTFSTAT, as ERRBYTE gets it
STNOREC  EQU   X'08'               DTFSTAT+1
STEOF    EQU   X'04'
STEOV    EQU   X'02'
LASTID   EQU   DTFLBUF             record 0's data, when it is in hand
LEFT     EQU   DTFLBUF+5
$IDIRECT IOMODULE
         USING EXTENT,R7
         DC    A(OPEN),V($IIDLE),A(0,0,CNTRL),V($IIDLE)
*
OPEN     IOPROC
         RTCALL $IVOPEN
         TM    DTFMODE,DTFOUT
         BO    OUTPUT
         MVC   DTFGET,=A(GET)
         OC    DTFCLEAN,DTFCLEAN
         BNZ   INPUT
         MVI   DTFCLEAN+1,255      another system's file is all in use
INPUT    TM    DTFMODE,DTFUPDAT
         BZ    RETURN
         MVC   DTFPUT,=A(PUT)
RETURN   IORETURN
OUTPUT   BAL   R14,CLEARTO
         MVC   DTFPUT,=A(PUT)
         IORETURN
*
CNTRL    IOPROC
         L     R8,DTFWORK
         CH    R8,=Y(OPWAIT)
         BE    WAITF
         CH    R8,=Y(OPSEEK)
         BH    RETURN
         XC    DTFSTAT,DTFSTAT
         BAL   R14,AIM
         B     *+4(R8)
         B     READKEY
         B     WRITEKEY
         B     ADD
         B     WAITF
         B     READID
         B     WRITEID
         B     ENDFILE
         B     RZERO
         IODISK NOTHING            which moves the arm
         IORETURN
*
WAITF    L     R1,DTFERRAD
         MVC   0(L'DTFSTAT,R1),DTFSTAT
         IORETURN
*
READKEY  LA    R8,RDDATA
         BAL   R14,FIND
         BAL   R14,MEASURE
         B     KEYDONE
WRITEKEY BAL   R14,WRITABLE
         LA    R8,NOTHING          it may yet prove to be outside
         BAL   R14,FIND
         BAL   R14,OUTGOING
         IODISK WRDATA
KEYDONE  TM    DTFOPT2,DTFWIDE
         BO    TELLID
         B     NEXTID
*
READID   BAL   R14,RECORD
         BAL   R14,INCOMING
         IODISK RDKEYED
         BM    NOTFOUND
         BAL   R14,MEASURE
         B     NEXTID
WRITEID  BAL   R14,RECORD
         BAL   R14,OUTGOING
         IODISK WRKEYED
         BM    NOTFOUND
* IDLOC gets the next record's ID, or after a wide search this one's.
NEXTID   OC    DTFIDLOC,DTFIDLOC
         BZ    COUNT
         LA    R8,NOTHING
         BAL   R14,FOLLOWER
         BNM   TELLID
         MVC   DTFID,=5X'FF'
         OI    DTFSTAT+1,STEOV
TELLID   L     R1,DTFIDLOC
         LTR   R1,R1
         BZ    COUNT
         MVC   0(L'DTFID,R1),DTFID
COUNT    IOADD1 DTFCOUNT,R1
         IOLEAVE OK
*
RZERO    BAL   R14,CLEARTO
         BAL   R14,CLEAR
         B     COUNT
*
* Adds a record after the last on the track. R8 is zero for the end of
* the file.
ENDFILE  SR    R8,R8
ADD      BAL   R14,WRITABLE
         ST    R8,DTFLASTL
         BAL   R14,CLEARTO
         BAL   R14,ZERO
         IODISK RDDATA
         BAL   R14,OUTGOING
         OC    DTFLASTL,DTFLASTL
         BNZ   SIZED
         SR    R3,R3
         SR    R5,R5
SIZED    MVC   DTFLEFT,LEFT
         LH    R6,DTFLEFT
         RTCALL $IFIT
         BM    NOROOM
         STH   R6,DTFLEFT
         MVC   LEFT(2),DTFLEFT
         MVC   DTFR,LASTID+4
         IODISK WRNEW
         BM    NOROOM
         MVC   LASTID(L'DTFID),DTFCNT
         BAL   R14,ZERO
         IODISK WRDATA
         MVC   DTFID,LASTID
         B     TELLID
NOROOM   OI    DTFSTAT,STNOROOM
         IOSAY REFUSE,'4161I THE TRACK HAS NO ROOM FOR THE RECORD'
*
* Sequential access, in the order in which the records lie. The program
* is told each one's key and place.
GET      IOENTRY
         TM    DTFSTATE,DTFATEND
         BO    PASTEND
         L     R7,DTFXTNT
         LA    R8,RDKEYED
         BAL   R14,FOLLOWER
         ST    R7,DTFXTNT
         BZ    GOT
         OI    DTFSTATE,DTFATEND
         IOLEAVE END
GOT      L     R1,DTFTRKAD
         MVC   CCHHR(L'DTFID,R1),DTFID
         BAL   R14,MEASURE
         B     COUNT
PASTEND  IOSAY FAIL,'4105I THE FILE HAS ENDED ALREADY'
*
PUT      IOENTRY
         TM    DTFMODE,DTFOUT
         BZ    REWRITE
         BAL   R14,AIM
         LA    R8,OPADD
         B     ADD
REWRITE  CLI   DTFR,0
         BE    NOTFOUND
         BAL   R14,OUTGOING
         IODISK WRDATA
         IOLEAVE OK
*
* Sets DTFID to the program's track, and R7 to its extent. Keeps R8.
AIM      IOSUB
         L     R1,DTFTRKAD
         MVC   DTFTRACK,CCHHR(R1)
         MVI   DTFR,0
         BAL   R14,INSIDE
         BZ    RETURN
         OI    DTFSTAT+1,STNOREC
         IOSAY REFUSE,'4160I THE TRACK IS NOT WITHIN THE FILE'
*
* Answers OK, with its extent in R7, if DTFTRACK belongs to the file.
INSIDE   LA    R7,DTFXTNTS-XTSIZE
         CLC   =Y(HEADS-1),DTFTRACK+2
         BLR   R14
ANOTHER  LA    R7,XTSIZE(,R7)
         CLI   XTTYPE,1
         BLR   R14
         CLC   DTFTRACK,XTLOW
         BL    ANOTHER
         CLC   DTFTRACK,XTHIGH
         BH    ANOTHER
         IOCODE OK
         BR    R14
*
RECORD   L     R1,DTFTRKAD
         MVC   DTFR,CCHHR+4(R1)
INUSE    CLC   DTFTRACK(2),DTFCLEAN
         BLR   R14
NOTFOUND OI    DTFSTAT+1,STNOREC
         IOSAY REFUSE,'4162I THERE IS NO SUCH RECORD'
*
* Does the command in R8 on the record with the program's key. COBOL
* also looks at the cylinder's tracks before the one named.
FIND     IOSUB
         BAL   R14,INUSE
         BAL   R14,INCOMING
         L     R4,DTFKEYAD
         LA    R0,KEYEQ
         TM    DTFOPT2,DTFWIDE
         BZ    SEARCH
WIDELY   LA    R0,KEYEQ+ONWARD
SEARCH   LR    R1,R8
         RTCALL $IDISKDO
         BNZ   MISSED
         CLC   DTFCNTRK,XTHIGH
         BH    MISSED
         MVC   DTFID,DTFCNT
         IORETURN
MISSED   TM    DTFOPT2,DTFWIDE
         BZ    NOTFOUND
         TM    DTFOPT,DTFCOBOL
         BZ    NOTFOUND
         LH    R6,DTFTRACK
         SLL   R6,16
         C     R6,XTLOW
         BNL   TOP
         L     R6,XTLOW
TOP      C     R6,DTFTRACK
         BE    NOTFOUND
         IOTRACK R6
         B     WIDELY
*
* Does the command in R8 on the record after DTFID, in extent R7 or a
* later one. Answers END after the last, and AGAIN at an end of file.
FOLLOWER IOSUB
         BAL   R14,INCOMING
LIMIT    LH    R6,DTFCLEAN
         SLL   R6,16
         BCTR  R6,0
         C     R6,XTHIGH
         BL    SCAN
         L     R6,XTHIGH
SCAN     ST    R7,DTFLAST
         LA    R0,NEXTONE
         LR    R1,R8
         ST    R8,DTFLASTL
         RTCALL $IDISKSC
         LM    R7,R8,DTFLAST       and DTFLASTL
         BNM   RETURN
         LA    R7,XTSIZE(,R7)
         CLI   XTTYPE,1
         BL    RETURN
         L     R6,XTLOW
         IOTRACK R6
         B     LIMIT
*
* Sets R2-R5 for reading a record, or for writing one.
INCOMING L     R3,DTFRECL
AREAS    L     R2,DTFAREA1
         L     R4,DTFAREA2
         LH    R5,DTFKEYL
         BR    R14
OUTGOING CLI   DTFFORM,C'U'
         BNE   INCOMING
         IOTAKE R3,DTFLNREG
         LTR   R3,R3
         BNP   BADSIZE
         C     R3,DTFRECL
         BNH   AREAS
BADSIZE  IOSAY FAIL,'4112I THE RECORD LENGTH IS OUT OF RANGE'
*
* Checks the length of the record just read.
MEASURE  TM    CCBSTAT,CCBUNEXC
         BO    ATEOF
         SH    R3,CCBCOUNT
         IOGIVE R3,DTFLNREG
         TM    CCBCHAN,CCBWRONG
         BZR   R14
         CLI   DTFFORM,C'U'
         BNE   WRONG
         C     R3,DTFRECL
         BLR   R14
WRONG    OI    DTFSTAT,STLENGTH
         IOSAY ERROR,'4111I THE RECORD HAS THE WRONG LENGTH'
ATEOF    OI    DTFSTAT+1,STEOF
         BR    R14
*
WRITABLE TM    DTFMODE,DTFOUT+DTFUPDAT
         BNZR  R14
         IOSAY FAIL,'4104I THE FILE WAS NOT OPENED FOR THAT'
*
* Clears the file's tracks as far as the end of DTFID's cylinder.
CLEARTO  CLC   DTFTRACK(2),DTFCLEAN
         BLR   R14
         IOSUB
         MVC   DTFLAST,DTFTRACK
         LH    R6,DTFCLEAN
         SLL   R6,16
TRACK    ST    R6,DTFTRACK
         CLC   DTFTRACK(2),DTFLAST
         BH    CLEARED
         BAL   R14,INSIDE
         BNZ   PASS
         BAL   R14,CLEAR
PASS     RTCALL $INEXTRK
         B     TRACK
CLEARED  MVC   DTFCLEAN,DTFTRACK
         LA    R8,DS1FINAL
         RTCALL $IVSAVE
         L     R6,DTFLAST
         IOTRACK R6
         IORETURN
*
* Empties DTFTRACK. Keeps R6.
CLEAR    IOSUB
         BAL   R14,ZERO
         MVC   LASTID(L'DTFID),DTFID
         MVC   LEFT(3),=AL3(256*CAPACITY)
         IODISK WRDATA
         SR    R3,R3
         SR    R5,R5
         IODISK ERASE
         IORETURN
*
* Aims at record 0.
ZERO     MVI   DTFR,0
         LA    R2,LASTID
         LA    R3,8
         BR    R14
         END
