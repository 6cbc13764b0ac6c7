         TITLE 'The driver for printers'
* A motion before the line is chained to it. A hole in channel 9 or 12
* ends a chain, and only our own supervisor takes it up again; so under
* any other the motion has a CCB of its own, as it does for CNTRL.
         COPY  IOCS
         COPY  COMREG
STRIKE   EQU   X'01'               print, and leave the paper
SPACE1   EQU   X'09'               print, and space a line
ATONCE   EQU   X'02'               the bit for a motion without a line
NEWPAGE  EQU   X'89'               print, and skip to channel 1
STATUS2  EQU   DTFCCB2+CCBSTAT-CCBMAP
FLAGS2   EQU   DTFCCB2+CCBFLAG2-CCBMAP
$IPRINT  IOMODULE
         ENTRY $IPRTOV,$IPRTOV9
         DC    A(OPEN),V($IFLUSH),A(START,CHECK,CNTRL),V($IIDLE)
*
OPEN     IOPROC
         SR    R0,R0
         RTCALL $IDEVICE
         MVI   CCBFLAG1,CCBATEND   when the holes are known
         MVC   DTFCCB2(CCBSTAT-CCBMAP-1),CCBMAP
         MVC   DTFCCB2+CCBUNIT-CCBMAP(2),CCBUNIT
         OI    CCBFLAG1,CCBTAKE
         LA    R0,DTFCCW2
         ST    R0,DTFCCB2+CCBCCW-1-CCBMAP
         ST    R0,DTFCCW2          any address will do
         MVC   DTFCCW2+4(4),=AL1(SLI,0,0,1)
         MVC   DTFLEAD(8),DTFCCW2
         COMRG
         CLC   COMMARK-COMREG(4,R1),=C'S360'
         BNE   FOREIGN
         OI    DTFLEAD+4,CHAINCMD
FOREIGN  MVI   DTFAFTER,SPACE1
         RTCALL $IPUTOPN
         IORETURN
*
START    IOPROC
         L     R1,=V($IPAPER)
         MVI   0(R1),X'FF'
         LA    R4,DTFCCW           the first command
         CLI   DTFFORM,C'V'
         BNE   CONTROL
         LA    R2,8(,R2)           past both length words
         SH    R3,=H'8'
CONTROL  TM    DTFOPT,DTFASA+DTFMCODE
         BNZ   LEADING
         SR    R0,R0
         IC    R0,DTFAFTER
         MVI   DTFAFTER,SPACE1
         BAL   R14,TURNING
         B     MEASURE
LEADING  SR    R0,R0
         IC    R0,0(,R2)
         TM    DTFOPT,DTFASA
         BO    ASA
         BAL   R14,TURNING
         B     STRIP
ASA      LA    R1,MOTIONS-2
LOOKUP   LA    R1,2(,R1)
         CLC   0(1,R1),0(R2)
         BE    KNOWN
         CLI   0(R1),C'+'
         BNE   LOOKUP
         IOSAY FAIL,'4113I THE CONTROL CHARACTER IS NOT VALID'
KNOWN    IC    R0,1(,R1)
         LTR   R0,R0
         BZ    MOVED
         TM    DTFLEAD+4,CHAINCMD
         BO    CHAINED
         BAL   R14,MOVE
         B     MOVED
CHAINED  STC   R0,DTFLEAD
         LA    R4,DTFLEAD
         BAL   R14,TURNING
MOVED    LA    R0,STRIKE
STRIP    LA    R2,1(,R2)
         BCTR  R3,0
MEASURE  LTR   R3,R3
         BP    PRINT
         LA    R2,=C' '            a channel cannot move no bytes
         LA    R3,1
PRINT    ST    R4,CCBCCW-1
         IOSTART SLI
         IORETURN
*
* Starts the motion in R0.
MOVE     STC   R0,DTFCCW2
         LA    R1,DTFCCB2
         EXCP  (1)
* Forgets the holes of the old page, if R0 begins a new one.
TURNING  LA    R1,ATONCE
         OR    R1,R0
         CH    R1,=Y(NEWPAGE+ATONCE)
         BNER  R14
         MVI   DTFHOLES,0
         BR    R14
*
CHECK    IOPROC
         RTCALL $IWAIT
         BO    RETURN
         TM    DTFLEAD+4,CHAINCMD
         BZ    GATHER
         CLC   CCBFLAG2(2),=X'000C' nothing but channel and device end
         BE    RETURN
GATHER   OC    STATUS2(1),CCBSTAT
         OC    FLAGS2(1),CCBFLAG2
NOTE     NI    STATUS2,CCBUNEXC    which is DTFCH12
         NI    FLAGS2,CCBCHAN9     which is DTFCH9
         OC    DTFHOLES,STATUS2
         OC    DTFHOLES,FLAGS2
         XC    FLAGS2(2),FLAGS2    and STATUS2
RETURN   IORETURN
*
* Moves the paper now, or chooses how it moves after the next line.
CNTRL    IOPROC
         TM    DTFWORK+3,ATONCE
         BO    NOW
         MVC   DTFAFTER,DTFWORK+3
         IORETURN
NOW      RTCALL $IDRAIN
         L     R0,DTFWORK
         BAL   R14,MOVE
         LA    R1,DTFCCB2
         WAIT  (1)
         B     NOTE
*
* These two answer END, once, after channel 12 or 9 has been sensed.
$IPRTOV  IOENTRY
         LA    R9,DTFCH12
         B     SENSED
$IPRTOV9 IOENTRY
         LA    R9,DTFCH9
SENSED   TM    DTFSTATE,DTFOPEN
         BZ    NOHOLE
         CLI   DTFKIND,C'L'        a report may go to tape instead
         BNE   NOHOLE
         RTCALL $IDRAIN
         EX    R9,TEST
         BZ    NOHOLE
         EX    R9,RESET
         IOLEAVE END
NOHOLE   IOLEAVE OK
TEST     TM    DTFHOLES,0
RESET    XI    DTFHOLES,0
*
* Each ASA character with its command, the commonest first.
MOTIONS  DC    C' ',X'0B',C'0',X'13',C'-',X'1B',C'1',X'8B',C'2',X'93'
         DC    C'3',X'9B',C'4',X'A3',C'5',X'AB',C'6',X'B3',C'7',X'BB'
         DC    C'8',X'C3',C'9',X'CB',C'A',X'D3',C'B',X'DB',C'C',X'E3'
         DC    C'+',X'00'
         END
