         TITLE 'The driver for tapes'
* DTFLABEL names the routines for the file's labels: $ITAPNO, $ITAPSTD
* or $ITAPOWN. Whichever they are, a file ends with two tape marks, and
* CLOSE without a rewind leaves the tape between them.
         COPY  IOCS
         COPY  COMREG
UNLOADED EQU   X'FF'
$ITAPE   IOMODULE
         ENTRY $ITAPEDO,$ITAPTRY
         DC    A(OPEN,CLOSE,START,CHECK,CNTRL,FEOV,RESTART)
*
OPEN     IOPROC
         LA    R0,PUB2400
         RTCALL $IDEVICE
         BAL   R14,WHICH
         CLI   0(R4),UNLOADED
         BE    FIRST
         TM    DTFMODE,DTFSTAY+DTFBACK
         BNZ   PLACED
         CLI   0(R4),0
         BE    REWIND
         IOTAPEOP TPUNLOAD
FIRST    SR    R2,R2
         BAL   R14,MOUNT
REWIND   IOTAPEOP TPREWIND
PLACED   BAL   R14,HEAD
         TM    DTFMODE,DTFOUT
         BO    OUTPUT
         RTCALL $IGETOPN
         IORETURN
OUTPUT   RTCALL $IPUTOPN
RETURN   IORETURN
*
CLOSE    IOPROC
         TM    DTFMODE,DTFOUT
         BO    ENDFILE
         BAL   R14,UNREAD
         B     LEAVE
ENDFILE  RTCALL $IFLUSH
         LA    R4,C'F'
         BAL   R14,ENDMARKS
         IOTAPEOP TPBSF
LEAVE    IC    R0,DTFENDS
         RTCALL $ITAPEDO
         CLI   DTFENDS,TPUNLOAD
         BNE   RETURN
         BAL   R14,WHICH
         MVI   0(R4),UNLOADED
         IORETURN
*
* A read leaves out SLI, so that a block too long for its area shows.
         USING START,R15
START    TM    DTFMODE,DTFOUT+DTFBACK
         LA    R0,TPREAD
         BZ    READ
         TM    DTFMODE,DTFOUT
         BO    WRITE
         LA    R0,TPBACK
         AR    R2,R3
         BCTR  R2,0
READ     IOSTART 0
         BR    R14
WRITE    LA    R0,TPWRITE
         IOSTART SLI
         BR    R14
         DROP  R15
*
CHECK    IOPROC
         RTCALL $IWAIT
         BM    MARK
         TM    DTFMODE,DTFBACK
         BZ    COUNT
         LTR   R3,R3
         BZ    LOADPT
         SR    R2,R3
         LA    R2,1(,R2)
COUNT    IOADD1 DTFBLKS,R1
         TM    CCBFLAG1,CCBERROR
         BO    RETURN
         TM    CCBCHAN,CCBWRONG
         BZ    RETURN
         OC    CCBCOUNT,CCBCOUNT
         BNZ   GOOD
         LA    R3,1(,R3)           there was more than would fit
GOOD     IORETURN OK
LOADPT   IORETURN END
*
MARK     TM    DTFMODE,DTFOUT
         BO    NEAREND
         BAL   R14,TAIL
         BM    RETURN
         BAL   R14,NEXTREEL
         IORETURN AGAIN
NEAREND  IOADD1 DTFBLKS,R1         the block is written all the same
ENDREEL  LA    R4,C'V'
         BAL   R14,ENDMARKS
SWITCH   BAL   R14,NEXTREEL
         IORETURN OK
*
CNTRL    IOPROC
         TM    DTFMODE,DTFOUT
         BZ    INPUT
         RTCALL $IDRAIN
         B     COMMAND
INPUT    BAL   R14,UNREAD
COMMAND  MVI   DTFMOVED,1
         L     R0,DTFWORK
         RTCALL $ITAPEDO
         IORETURN OK
*
* With standard labels, the next GET finds out if a reel does follow.
FEOV     IOPROC
         TM    DTFMODE,DTFOUT
         BZ    SKIPREST
         RTCALL $IFLUSH
         B     ENDREEL
SKIPREST BAL   R14,UNREAD
         MVC   DTFNEXT,DTFEND
         TM    DTFOPT2,DTFSTD
         BO    TOMARK
         NI    DTFSTATE,255-DTFATEND
         B     SWITCH
TOMARK   TM    DTFSTATE,DTFATEND
         BO    RETURN
         MVI   DTFMOVED,1
         LM    R4,R5,=A(TPFSF,TPBSF)
         TM    DTFMODE,DTFBACK
         BZ    OVERMARK
         LM    R4,R5,=A(TPBSF,TPFSF)
OVERMARK IOTAPEOP 0(,R4)
         IOTAPEOP 0(,R5)
         IORETURN
*
* Gives back a block that was read ahead.
UNREAD   TM    DTFSTATE,DTFBUSY
         BZR   R14
         IOSUB
         NI    DTFSTATE,255-DTFBUSY
         RTCALL $IWAIT
         TM    CCBSTAT,CCBUNCHK
         BO    RETURN
         LA    R0,TPBSR
         TM    DTFMODE,DTFBACK
         BZ    UNDO
         LA    R0,TPFSR
UNDO     RTCALL $ITAPEDO
         IORETURN
*
* Ends the data on this reel. R4 is C'F' or C'V'.
ENDMARKS IOSUB
         IOTAPEOP TPMARK
         LR    R0,R4
         BAL   R14,TAIL
         IOTAPEOP TPMARK
         IORETURN
*
* The checkpoint comes between the reels, so any may be there to start.
NEXTREEL IOSUB
         IOTAPEOP TPREWIND
         RTCALL $IRERUN
         LA    R5,1
         BAL   R14,CHANGE
         LH    R1,DTFREEL
         LA    R1,1(,R1)
         STH   R1,DTFREEL
         BAL   R14,HEAD
         IORETURN
*
* The supervisor has put back a file on its first reel. One that was on
* a later reel asks for that, and finds its place again.
RESTART  IOPROC
         CLC   DTFREEL,=H'0'
         BE    RETURN
         TM    DTFSTATE,DTFBUSY
         BZ    REMOUNT
         NI    DTFSTATE,255-DTFBUSY a read is done again
         TM    DTFMODE,DTFOUT
         BZ    REMOUNT
         IOADD1 DTFBLKS,R1
REMOUNT  SR    R5,R5
         BAL   R14,CHANGE
         L     R6,DTFBLKS
         TM    DTFOPT2,DTFSTD
         BO    PASSMARK
         TM    DTFMODE,DTFOUT
         BO    PASSMARK
         BAL   R14,HEAD            which passes a mark if there is one
         B     ATDATA
PASSMARK IOTAPEOP TPFSF
ATDATA   ST    R6,DTFBLKS
         LTR   R6,R6
         BZ    RETURN
PASSDATA IOTAPEOP TPFSR
         BCT   R6,PASSDATA
         IORETURN
*
* Changes to the reel that is R5 after this one.
CHANGE   IOSUB
         IOTAPEOP TPUNLOAD
         BAL   R14,WHICH
         SR    R2,R2
         IC    R2,0(,R4)
         AR    R2,R5
         BAL   R14,MOUNT
         IOTAPEOP TPREWIND         which waits for the operator
         IORETURN
*
* Asks for the reel that has R2 before it. R4 is as WHICH leaves it.
MOUNT    IOSUB
         CH    R2,=Y(UNLOADED)
         BE    ENDLESS
         STC   R2,0(,R4)
         LA    R2,1(,R2)
         IOSAY TELL,'4140A MOUNT REEL'
         IORETURN
ENDLESS  IOSAY FAIL,'4141I THE FILE HAS MORE THAN 255 REELS'
*
* Points R4 at the unit's byte in REELS.
WHICH    SR    R4,R4
         IC    R4,CCBNUM
         LA    R4,REELS(R4)
         BR    R14
*
HEAD     XC    DTFBLKS,DTFBLKS
         MVI   DTFMOVED,0
         L     R15,DTFLABEL
         L     R15,LABHEAD-LABELS(,R15)
         BR    R15
TAIL     L     R15,DTFLABEL
         L     R15,LABTAIL-LABELS(,R15)
         BR    R15
*
* Does the command in R0, with DTFLBUF as its data. A tape mark is END.
* $ITAPTRY answers ERROR where $ITAPEDO fails. Both keep R4-R9.
$ITAPEDO IOPROC
         L     R15,=A($ITAPTRY)
         BALR  R14,R15
         BNO   RETURN
         IOSAY FAIL,'4120I THE TAPE IS BLANK, PROTECTED OR DAMAGED'
$ITAPTRY IOPROC
         LA    R2,DTFLBUF
         LA    R3,L'DTFLBUF
         CH    R0,=Y(TPBACK)
         BNE   TRY
         LA    R2,DTFLBUF+L'DTFLBUF-1
TRY      IOSTART SLI
         RTCALL $IWAIT
         IORETURN
*
* For each unit, how many reels came before the one that it has now.
         LTORG
REELS    DC    245X'00'
         END
