* Interruptions, the table of supervisor calls, and the way back.
*
         MACRO
&NAME    ENTERED &OLD
.* Saves the interrupted state, and sets up the base registers.
&NAME    STM   R0,R15,TASKREGS
         MVC   TASKPSW,&OLD
         LM    R11,R12,SYSBASES
         MEND
*
$NEWPSWS DC    A(X'00040000',EXTINT)
         DC    A(X'00040000',SVCINT)
         DC    A(X'00040000',PGMINT)
         DC    A(X'00020000',X'E1')    a machine check stops the system
         DC    A(X'00040000',IOINT)
*
IOINT    ENTERED IOOLD
         BAL   R14,WAKE
         B     IOEVENT
*
EXTINT   ENTERED EXTOLD
         BAL   R14,WAKE
         B     TIMEUP
*
PGMINT   TM    PGMOLD,X'FF'        disabled: a handler has tripped on
         BZ    BADADDR             an address that it was given
         ENTERED PGMOLD
         B     PGMCHECK
*
SVCINT   ENTERED SVCOLD
         LH    R2,SVCOLD+2
         CLI   SVCOLD+3,LASTSVC
         BH    BADSVC
         AR    R2,R2
         LH    R2,SVCTABLE(R2)
         BR    R2                  R0 and R1 are still the caller's
*
SVCTABLE DC    Y(EXCP,FETCH,BYNAME,BADSVC,LOAD,MVCOM,CANCEL,WAIT)
         DC    Y(BADSVC,BADSVC,SETIME,BADSVC,BADSVC,BADSVC,EOJ,BADSVC)
         DC    3Y(STXIT,EXIT),Y(BADSVC,BADSVC,SETTECB)
LASTSVC  EQU   (*-SVCTABLE)/2-1
*
* WAKE: ends the wait of TASK, if it was waiting. No instruction caused
* the interruption, so the length code is cleared.
WAKE     MVI   TASKPSW,X'FF'
         SETOFF TASKPSW+1,WAITBIT
         NI    TASKPSW+4,X'3F'
         BR    R14
*
* RESUME: does what an interruption has left pending, and returns to
* TASK. Exits are taken only from the program itself.
RESUME   CLI   PENDING,0
         BNE   DEFERRED
RUN      LM    R0,R15,TASKREGS
         LPSW  TASKPSW
DEFERRED TM    PENDING,DOCANCEL
         BO    KILL
         TM    TASKPSW+1,PROBBIT
         BZ    RUN
         B     DUEEXIT
*
* SVC 7, WAIT: R1 is a CCB or a TECB.
WAIT     TM    CCBFLAG1-CCBMAP(R1),CCBDONE
         BO    RESUME
         CLI   INUSE+1,0
         BNE   SLEEP
         TM    STATE,TIMING
         BO    SLEEP
         OC    OCEXIT,OCEXIT
         BZ    ENDLESS             nothing could ever post it
*
* SLEEP: TASK waits for any interruption, then makes its call again.
* The timer is shut out unless it is wanted, so an idle system is still.
SLEEP    L     R2,TASKPSW+4
         LR    R3,R2
         SRL   R3,30               the length code counts halfwords
         SLR   R2,R3
         SLR   R2,R3
         ST    R2,TASKPSW+4
         OI    TASKPSW+1,WAITBIT
         TM    STATE,TIMING
         BO    RESUME
         MVI   TASKPSW,X'FE'
         B     RESUME
*
* SVC 2: R1 is the name of a service, and R0 its argument.
BYNAME   LA    R2,NAMED
BYNAME1  CLC   0(8,R1),0(R2)
         BE    8(,R2)
         LA    R2,12(,R2)
         CLI   0(R2),C'$'
         BE    BYNAME1
         MVC   LOADED,0(R1)
         B     NOPHASE
NAMED    DC    CL8'$$BPDUMP'
         B     PDUMP
         DC    CL8'$$BDUMP'
         B     DUMP
         DC    CL8'$$BCHKPT'
         B     CHKPT
         DC    CL8'$$BRSTRT'
         B     RESTART
*
* SVC 5, MVCOM: R1 is an MVC from 0(13) into the region at 0(14), and
* R0 the source. Only the user's bytes and the switches may change.
MVCOM    SR    R2,R2
         IC    R2,3(,R1)
         CLI   3(R1),COMUSER-COMREG
         BL    BADADDR
         SR    R3,R3
         IC    R3,1(,R1)
         LA    R4,0(R2,R3)
         CH    R4,=Y(COMUPSI-COMREG)
         BH    BADADDR
         AR    R2,R12
         LR    R4,R0
         EX    R3,MOVEPART
         B     RESUME
*
* SERVICE: turns the call in hand into a service, which ends at SERVED.
SERVICE  MVC   USER,TASK
         OI    STATE,INSERV
         SSM   ENABLED
         BR    R14
SERVED   SSM   DISABLED
         MVC   TASK,USER
         SETOFF STATE,INSERV
         B     RESUME
ENABLED  DC    X'FF'
DISABLED DC    X'00'
*
* OWNED: cancels a program unless the R15 bytes at R1 are its own.
* Clears the first byte of R1.
OWNED    LA    R1,0(,R1)
         TM    TASKPSW+1,PROBBIT
         BCR   8,R14
         CH    R1,COMBEGIN
         BL    BADADDR
         AR    R15,R1
         BCTR  R15,0
         C     R15,COMLIMIT
         BCR   13,R14
         B     BADADDR
