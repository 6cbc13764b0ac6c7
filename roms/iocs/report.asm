         TITLE 'Failures and messages'
* A message is R0 bytes at R1: a number of five characters, a blank and
* a cause. The console shows it as
*
*    4111I MASTER SYS004 RECORD 17: THE BLOCK HAS THE WRONG LENGTH
         COPY  IOCS
NUMBER   EQU   5                   the length of a message's number
$IFAIL   IOMODULE
         ENTRY $IERROR,$IREFUSE,$IABORT,$ITELL
*
* Cancels the job. The supervisor's record of the cancel has the DTF in
* R1, and in R14 the place in the program.
FAIL     IOPROC
FAILING  SR    R2,R2
         BAL   R14,TYPE
         LM    R0,R15,DTFSAVE
         CANCEL
*
* Goes back to a program that deals with errors itself, or else fails.
$IERROR  IOPROC
         TM    DTFOPT,DTFSOFT
         BZ    FAILING
         TM    DTFSTATE,DTFOPEN    OPEN and CLOSE cannot be resumed
         BZ    FAILING
         STM   R0,R1,DTFCAUSE
         IOLEAVE ERROR
*
* Goes back to the program with an invalid key.
$IREFUSE IOPROC
         STM   R0,R1,DTFCAUSE
         IOLEAVE END
*
* For a program that cannot go on after either: fails with that cause.
$IABORT  IOENTRY
         LM    R0,R1,DTFCAUSE
         B     FAILING
*
* Only types the message, and after it R2 unless that is zero.
$ITELL   IOPROC
         BAL   R14,TYPE
         IORETURN
*
* R5 and R6 keep the message, R7 its figure, and R4 moves along LINE.
TYPE     IOSUB
         LR    R5,R1
         LR    R6,R0
         LR    R7,R2
         MVC   LINE(NUMBER+1),0(R5)
         MVC   LINE+NUMBER+1(L'DTFTITLE),DTFTITLE
         LA    R4,LINE+NUMBER+1+L'DTFTITLE
TRIM     BCTR  R4,0
         CLI   0(R4),C' '
         BE    TRIM
         MVC   1(4,R4),=C' SYS'
         SR    R2,R2
         IC    R2,CCBNUM
         CVD   R2,DECIMAL
         UNPK  5(3,R4),DECIMAL
         OI    7(R4),X'F0'
         CLI   CCBCLASS,0
         BNE   NAMED
         MH    R2,=H'3'
         LA    R2,UNITS(R2)
         MVC   5(3,R4),0(R2)
NAMED    LA    R4,8(,R4)
         TM    DTFSTATE,DTFOPEN
         BZ    CAUSE
         CLI   NUMBER-1(R5),C'A'   a request is about no record
         BE    CAUSE
         MVC   0(7,R4),=C' RECORD'
         LA    R4,7(,R4)
         L     R3,DTFCOUNT
         CLI   DTFFORM,C'F'
         BNE   COUNTED
         CLI   DTFKIND,C'I'
         BNH   COUNTED             or D, or C
         SR    R2,R2
         D     R2,DTFRECL
COUNTED  LR    R2,R3
         A     R2,=F'1'
         BAL   R8,FIGURE
CAUSE    MVI   0(R4),C':'
         LA    R4,1(,R4)
         LA    R2,NUMBER(,R5)
         LR    R3,R6
         SH    R3,=Y(NUMBER)
         RTCALL $IMOVE
         LTR   R2,R7
         BZ    SEND
         BAL   R8,FIGURE
SEND     S     R4,=A(LINE)
         STH   R4,WRITE+6
         EXCP  CONSOLE
         WAIT  (1)
         IORETURN
*
* Adds a blank and the number in R2, which is not zero. Returns by R8.
FIGURE   CVD   R2,DECIMAL
         MVC   EDITED,=X'402020202020202020202020'
         EDMK  EDITED,DECIMAL+2
         LR    R2,R1
         BCTR  R2,0
         LA    R3,EDITED+L'EDITED
         SR    R3,R2
         RTCALL $IMOVE
         BR    R8
*
* The host knows these messages from a program's by UNITS, just before
* the CCW: see crates/room/src/job/console.rs.
UNITS    DC    C'RDRIPTPCHLSTLOGLNKRESSLBRLB'
CONSOLE  CCB   SYSLOG,WRITE
WRITE    CCW   X'09',LINE,SLI,1
         LTORG
DECIMAL  DS    D
EDITED   DS    CL12
LINE     DS    CL132
         END
