* A program's own routines for program checks, the timer and the
* operator; and the timer itself.
*
* An entry of EXITS is the routine's address, then its save area's.
EXROUTIN EQU   0
EXAREA   EQU   4
EXACTIVE EQU   X'80'               in the first byte: not yet left
*
* SVC 16, 18 and 20, STXIT: R0 is the routine and R1 the area.
STXIT    BAL   R14,WHICHEX
         XC    0(8,R2),0(R2)
         N     R0,=A(X'FFFFFF')
         BZ    RESUME
         LA    R15,L'TASK
         BAL   R14,OWNED
         STM   R0,R1,EXROUTIN(R2)
         B     RESUME
*
* SVC 17, 19 and 21, EXIT. The program cannot change its key or state.
EXIT     BAL   R14,WHICHEX
         TM    EXROUTIN(R2),EXACTIVE
         BZ    BADSVC
         SETOFF EXROUTIN(R2),EXACTIVE
         L     R3,EXAREA(,R2)
         MVC   TASK+4(L'TASK-4),4(R3)
         B     RESUME
*
* WHICHEX: R2 becomes the entry that this SVC's number stands for.
WHICHEX  LA    R2,6
         N     R2,SVCOLD
         SLL   R2,2
         LA    R2,EXITS(R2)
         BR    R14
*
PGMCHECK TM    STATE,INSERV
         BO    BADADDR
         TM    TASKPSW+1,PROBBIT
         BZ    CHECKED
         LA    R2,PCEXIT
         BAL   R14,TAKEEXIT
         B     CHECKED
*
* DUEEXIT: takes one pending exit. One that cannot be taken is lost.
DUEEXIT  LA    R14,RESUME
         TM    PENDING,DOTIMER
         BZ    DUEOPER
         SETOFF PENDING,DOTIMER
         LA    R2,ITEXIT
         B     TAKEEXIT
DUEOPER  SETOFF PENDING,DOOPER
         LA    R2,OCEXIT
*
* TAKEEXIT: sends TASK to the routine of entry R2. Returns only if
* there is none, or if it is still at work.
TAKEEXIT L     R3,EXROUTIN(,R2)
         LTR   R3,R3
         BCR   13,R14
         L     R4,EXAREA(,R2)
         MVC   0(L'TASK,R4),TASK
         MVC   TASKPSW+5(3),EXROUTIN+1(R2)
         OI    EXROUTIN(R2),EXACTIVE
         B     RUN
*
* SVC 10 and 24, SETIME: R1 is the interval. For 24, R0 is a TECB.
SETTECB  LR    R2,R1
         LR    R1,R0
         LA    R15,4
         BAL   R14,OWNED
         SETOFF CCBFLAG1-CCBMAP(R1),CCBDONE
         ST    R1,TECBADDR
         LR    R1,R2
         B     SETIME1
SETIME   XC    TECBADDR,TECBADDR
SETIME1  N     R1,LONGEST
         BAL   R14,WIND
         OI    STATE,TIMING
         B     RESUME
*
* An external interruption. Only the timer's is of use.
TIMEUP   TM    TIMER,X'80'
         BZ    RESUME
         L     R1,LONGEST
         BAL   R14,WIND
         TM    STATE,TIMING
         BZ    RESUME
         SETOFF STATE,TIMING
         L     R1,TECBADDR
         LTR   R1,R1
         BZ    TIMEUP1
         OI    CCBFLAG1-CCBMAP(R1),CCBDONE
         B     RESUME
TIMEUP1  OI    PENDING,DOTIMER
         B     RESUME
*
* SETTIME: the time of day becomes R0, in 300ths of a second.
SETTIME  L     R1,LONGEST
         B     WIND1
*
* WIND: sets the timer to R1, and keeps the time of day. Uses R0.
WIND     L     R0,TIMER
         SRA   R0,8
         LCR   R0,R0
         A     R0,CLOCK
WIND1    ST    R1,TIMER
         SRL   R1,8
         AR    R0,R1
         ST    R0,CLOCK
         BR    R14
LONGEST  DC    A(X'7FFFFF00')
