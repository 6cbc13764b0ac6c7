* The end of a job step, by its own wish or by a cancel.
*
         MACRO
&NAME    CAUSE &NUMBER,&DETAILS,&TEXT
.* A way to cancel the job, from a handler or a service: a place to
.* branch to, and the message. Causes count from 1, as in status.rs.
         GBLA  &CAUSES
&CAUSES  SETA  &CAUSES+1
         AIF   ('&NUMBER' EQ '').ENTRY
&NUMBER  EQU   &CAUSES
.ENTRY   ANOP
&NAME    BAL   R2,ABORT
         DC    AL1(&CAUSES,&DETAILS)
         STRING &TEXT
         MEND
*
* What a message goes on to show.
SHOWCODE EQU   X'80'               the interruption code
SHOWNAME EQU   X'40'               the phase
SHOWUNIT EQU   X'20'
SHOWCUU  EQU   X'10'
SHOWSTAT EQU   X'08'               status and sense
SHOWPSW  EQU   X'04'
*
* The host knows this supervisor from others by the text of 0S06I.
CAUSES   DS    0H
CHECKED  CAUSE ,SHOWCODE+SHOWPSW,'0S03I PROGRAM CHECK'
ASKED    CAUSE ,SHOWPSW,'0S06I THE PROGRAM GAVE UP'
         CAUSE CAUSEOP,SHOWPSW,'0S01I STOPPED BY THE OPERATOR'
BADSVC   CAUSE ,SHOWCODE+SHOWPSW,'0S04I ILLEGAL SVC'
NOPHASE  CAUSE ,SHOWNAME,'0S05I PHASE NOT FOUND'
NOROOM   CAUSE ,SHOWNAME,'0S07I NOT ENOUGH STORAGE FOR'
BADADDR  CAUSE ,SHOWPSW,'0P77I INVALID ADDRESS IN A CALL'
UNASSIGN CAUSE ,SHOWUNIT,'0P71I NO DEVICE IS ASSIGNED TO'
         CAUSE CAUSEDEV,SHOWUNIT+SHOWCUU,'0P31I NOT OPERATIONAL'
         CAUSE CAUSEIO,SHOWUNIT+SHOWCUU+SHOWSTAT,'0P73I I/O ERROR ON'
PASTEND  CAUSE ,SHOWPSW,'0P70I READING PAST /&&'
ENDLESS  CAUSE ,SHOWPSW,'0S08I WAIT WITH NO I/O UNDER WAY'
NORESUME CAUSE ,0,'0R01I THE CHECKPOINT OR ITS TAPES ARE WRONG'
REFUSED  CAUSE CAUSEJC,0,' '       job control has said why
BADDECK  CAUSE ,0,'0S09I BAD RUN DECK'
*
NOUNIT   MVC   BADUNIT,CCBUNIT-CCBMAP(R1)
         B     UNASSIGN
*
* SVC 6, CANCEL.
CANCEL   TM    STATE,INJOBCTL
         BO    REFUSED
         B     ASKED
*
ABORT    SSM   DISABLED
         MVC   WHY,0(R2)
*
* KILL: cancels the job for the cause in WHY. Output already queued is
* finished, but no device is waited for that needs the operator.
KILL     MVI   PENDING,0
         TM    STATE,ENDING
         BO    HALT
         TM    STATE,DYING
         BO    KILLED              no dump can be printed
         TM    STATE,INSERV
         BO    KILL1
         MVC   USER,TASK
KILL1    MVC   STSTATE,USER
         MVC   STPHASE,LOADED
         MVC   STCAUSE,WHY
         OI    JOBSTATE,JOBDEAD
         OI    STATE,INSERV+DYING+PURGING
         LA    R2,PUBS
KILL2    SETOFF PUBFLAGS-PUB(R2),PUBHELD
         LA    R2,PUBSIZE(,R2)
         CLI   PUBCUU-PUB(R2),X'FF'
         BNE   KILL2
         MVC   ROUND,FIRSTPUB
         MVC   TASKPSW,KILLPSW
         STM   R11,R12,TASKREGS+R11*4
         B     NEXTIO
         DS    0D
KILLPSW  DC    A(X'FF040000',KILL3)
KILL3    BAL   R14,DRAIN
         SETOFF STATE,PURGING
         XC    LINELEN,LINELEN
         CLI   STCAUSE,CAUSEJC
         BE    KILLED
         BAL   R10,EXPLAIN
         TM    STATE,INJOBCTL
         BO    KILLED
         TM    OPTIONS,OPTDUMP
         BZ    KILLED
         BAL   R10,DUMPALL
KILLED   SSM   ENABLED
         OI    STATE,ENDING
         XC    LINELEN,LINELEN
         SAY   '0S00I JOB '
         SAYNAME COMJOB,L'COMJOB
         SAY   ' CANCELED'
         BAL   R14,TYPE
         B     JOBCTL
*
* EXPLAIN: types the message of the cause in STCAUSE. Returns by R10.
EXPLAIN  LA    R2,CAUSES+4
EXPLAIN1 SR    R15,R15
         IC    R15,2(,R2)
         CLC   STCAUSE,0(R2)
         BE    EXPLAIN2
         LA    R2,3+1+4(R15,R2)
         N     R2,=F'-2'
         B     EXPLAIN1
EXPLAIN2 LA    R1,3(,R2)
         BAL   R14,PUT
         TM    1(R2),SHOWCODE
         BZ    EXPLAIN3
         LH    R0,USERPSW+2
         SAYHEX 2
EXPLAIN3 TM    1(R2),SHOWNAME
         BZ    EXPLAIN4
         SAY   ' '
         SAYNAME LOADED,L'LOADED
EXPLAIN4 TM    1(R2),SHOWUNIT
         BZ    EXPLAIN5
         LA    R1,BADUNIT
         BAL   R14,PUTUNIT
EXPLAIN5 TM    1(R2),SHOWCUU
         BZ    EXPLAIN6
         LH    R0,BADCUU
         SAYHEX 3
EXPLAIN6 TM    1(R2),SHOWSTAT
         BZ    EXPLAIN7
         SAY   ', STATUS AND SENSE'
         L     R0,BADSTAT
         SAYHEX 8
EXPLAIN7 TM    1(R2),SHOWPSW
         BZ    EXPLAIN8
         SAY   ', PSW ADDRESS'
         L     R0,USERPSW+4
         SAYHEX 6
EXPLAIN8 LR    R14,R10
         B     TYPE
*
* SVC 14, EOJ.
EOJ      BAL   R14,SERVICE
FINISH   BAL   R14,DRAIN
*
* JOBCTL: forgets the step, and gives control to job control.
JOBCTL   MVI   STATE,INSERV+ENDING
         MVI   PENDING,0
         XC    EXITS,EXITS
         MVC   LOADED,=CL8'$JOBCTL'
         BAL   R10,FIND
         B     HALT
         LH    R2,COMBEGIN
         BAL   R10,BRINGIN
         L     R15,WANTED+PHENTRY-PHASE
         MVI   STATE,INJOBCTL
         BR    R15
*
* Without job control there is no going on.
HALT     LPSW  HALTPSW
         DS    0D
HALTPSW  DC    A(X'00020000',X'E2')
*
BADSTAT  DC    F'0'
BADUNIT  DC    H'0'
BADCUU   DC    H'0'
WHY      DC    X'00'
         DS    0H
