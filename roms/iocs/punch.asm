         TITLE 'The driver for card punches'
         COPY  IOCS
POCKET1  EQU   X'01'               punch, and feed to that pocket
POCKET2  EQU   X'41'
$IPUNCH  IOMODULE
         DC    A(OPEN),V($IFLUSH),A(START),V($IWAIT),A(CNTRL),V($IIDLE)
*
OPEN     IOPROC
         SR    R0,R0
         RTCALL $IDEVICE
         BAL   R14,USUAL
         RTCALL $IPUTOPN
         IORETURN
*
START    IOPROC
         CLI   DTFFORM,C'V'
         BNE   CONTROL
         LA    R2,8(,R2)           past both length words
         SH    R3,=H'8'
CONTROL  IC    R0,DTFAFTER
         BAL   R14,USUAL
         TM    DTFOPT,DTFASA+DTFMCODE
         BZ    MEASURE
         IC    R0,0(,R2)
         TM    DTFOPT,DTFMCODE
         BO    STRIP
         LA    R0,POCKET2
         CLI   0(R2),C'W'
         BE    STRIP
         LA    R0,POCKET1
STRIP    LA    R2,1(,R2)
         BCTR  R3,0
MEASURE  LTR   R3,R3
         BP    PUNCH
         LA    R2,=C' '            a channel cannot move no bytes
         LA    R3,1
PUNCH    IOSTART SLI
         IORETURN
*
* Chooses the pocket for the next card.
CNTRL    MVC   DTFAFTER,DTFWORK+3
         BR    R14
*
USUAL    MVC   DTFAFTER,DTFEXTRA
         OI    DTFAFTER,POCKET1
         BR    R14
         END
