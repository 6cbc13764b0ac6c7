         TITLE 'The driver for sequential files on disk'
* Blocks have no keys, and an end-of-file record follows the last if
* there is room. DTFID is the block last read or written, and DTFCCW
* keeps the address and length of the one in hand.
         COPY  VTOC
$ISERIAL IOMODULE
         USING EXTENT,R7
         DC    A(OPEN,CLOSE,START,CHECK),V($IIDLE),A(FEOV,UPDATE)
*
OPEN     IOPROC
         TM    DTFMODE,DTFOUT
         BO    OUTPUT
         BAL   R14,VOLUME
         RTCALL $IGETOPN
RETURN   IORETURN
OUTPUT   CLC   DTFBLKL,=A(CAPACITY)
         BH    TOOLONG
         BAL   R14,VOLUME
         RTCALL $IPUTOPN
         IORETURN
TOOLONG  IOSAY FAIL,'4157I A BLOCK DOES NOT FIT ON A TRACK'
*
CLOSE    IOPROC
         TM    DTFMODE,DTFOUT
         BZ    SETTLE
         BAL   R14,ENDDATA
         CLI   DTFAUTO,0
         BE    FINAL
         L     R7,DTFXTNT          give back the tracks not used
         MVC   XTHIGH,DTFTRACK
FINAL    LA    R8,DS1FINAL
         RTCALL $IVSAVE
         IORETURN
*
FEOV     IOPROC
         TM    DTFMODE,DTFOUT
         BZ    SKIPREST
         CLI   DTFMORE,0
         BE    RETURN
         BAL   R14,ENDDATA
         BAL   R14,NEXTVOL
         IORETURN
SKIPREST MVC   DTFNEXT,DTFEND
         LA    R7,DTFXTNTS+3*XTSIZE
         ST    R7,DTFXTNT
* Leaves no input under way, and no block waiting to be rewritten.
SETTLE   TM    DTFSTATE,DTFBUSY
         BZ    IDLE
         RTCALL $IDISKWT
IDLE     TM    DTFSTATE,DTFDIRTY
         BZ    SETTLED
         L     R15,=A(UPDATE)
         BALR  R14,R15
SETTLED  NI    DTFSTATE,255-DTFBUSY-DTFDIRTY
         IORETURN
*
START    IOPROC
         STM   R2,R3,DTFCCW
         TM    DTFMODE,DTFOUT
         BO    WRITE
         L     R7,DTFXTNT
         CLI   XTTYPE,0
         BE    RETURN
         IODISK RDDATA,FIND=NEXTONE+ONWARD,BY=$IDISKGO
         IORETURN
WRITE    BAL   R14,ROOM
         BZ    FITS
         CLI   DTFMORE,0
         BE    FULL
         BAL   R14,NEXTVOL
         LM    R2,R3,DTFCCW
         B     WRITE
FITS     IODISK WRNEW,BY=$IDISKGO
         IORETURN
FULL     IOSAY FAIL,'4158I THE FILE HAS FILLED ITS EXTENTS'
*
CHECK    IOPROC
         L     R7,DTFXTNT
         CLI   XTTYPE,0
         BE    ENDVOL
         TM    DTFMODE,DTFOUT
         BO    WRITTEN
         RTCALL $IDISKWT
         LM    R2,R3,DTFCCW
         BO    FAILED
         BM    NEXTCYL
         CLC   DTFCNTRK,XTHIGH
         BH    NEXTXT
         TM    CCBSTAT,CCBUNEXC
         BO    ENDVOL
         MVC   DTFID,DTFCNT
         LH    R3,DTFCNTDL
         IORETURN OK
FAILED   IOINC DTFR                so that going on gets further
         IORETURN ERROR
NEXTCYL  LH    R6,DTFTRACK
         LA    R6,1(,R6)
         SLL   R6,16
         IOTRACK R6
         C     R6,XTHIGH
         BNH   AGAIN
NEXTXT   LA    R7,XTSIZE(,R7)
         ST    R7,DTFXTNT
         L     R6,XTLOW
         IOTRACK R6
AGAIN    IORETURN AGAIN
ENDVOL   CLI   DTFMORE,0
         BE    ENDED
         BAL   R14,NEXTVOL
         B     AGAIN
ENDED    IORETURN END
WRITTEN  RTCALL $IDISKWT
         MVC   DTFR,DTFCNTR
         MVC   DTFLSTR,DTFCNTR
         BZ    RETURN
         IORETURN ERROR
*
UPDATE   IOPROC
         L     R2,DTFIOA
         LH    R3,DTFCNTDL
         IODISK WRDATA
         IORETURN
*
* Finds room on this volume for a block of R3 bytes, or answers END.
* Keeps R2 and R3, and makes R5 zero.
ROOM     IOSUB
         SR    R5,R5
TRY      LH    R6,DTFLEFT
         RTCALL $IFIT
         BM    ONWARDS
         LTR   R6,R6
         BNM   TAKEN
         SR    R6,R6
TAKEN    STH   R6,DTFLEFT
         IORETURN OK
ONWARDS  L     R7,DTFXTNT
         L     R6,DTFTRACK
         RTCALL $INEXTRK
         C     R6,XTHIGH
         BNH   TRACK
         LA    R7,XTSIZE(,R7)
         CLI   XTTYPE,0
         BE    ENDED
         ST    R7,DTFXTNT
         L     R6,XTLOW
TRACK    IOTRACK R6
         MVC   DTFLEFT,=Y(CAPACITY)
         LH    R1,DTFLSTAR
         LA    R1,1(,R1)
         STH   R1,DTFLSTAR
         B     TRY
*
ENDDATA  IOSUB
         RTCALL $IFLUSH
         LH    R8,DTFLSTAR
         LA    R3,1                the record takes a byte of room
         BAL   R14,ROOM
         STH   R8,DTFLSTAR
         BM    RETURN
         SR    R3,R3
         IODISK WRNEW
         IORETURN
*
NEXTVOL  IOSUB
         TM    DTFMODE,DTFOUT
         BZ    SWITCH
         SR    R8,R8
         RTCALL $IVSAVE
SWITCH   IOINC DTFREEL+1
         BAL   R14,VOLUME
         RTCALL $IRERUN
         IORETURN
*
VOLUME   IOSUB
         RTCALL $IVOPEN
         MVC   DTFLEFT,=Y(CAPACITY)
         IORETURN
         END
