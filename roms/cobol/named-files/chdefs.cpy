* What every module of the runtime for COBOL-85 files begins with.
*
* A program enters with the FCB in R1, and gets back every register.
* The answer is in FCBSTAT. Within, R10 is the FCB, R11 the top of a
* stack and R12 the module's base. A routine takes and gives its values
* in R0-R2 and the condition code, and keeps all other registers but
* R15. Any routine may end the statement with CHLEAVE.
         COPY  REGS
         COPY  FCB
*
         MACRO
&NAME    CHMODULE
&NAME    CSECT
         USING FCB,R10
         USING &NAME,R12
         MEND
*
         MACRO
&NAME    CHENTRY
.* A routine that a program calls.
         ENTRY &NAME
&NAME    STM   R14,R12,12(R13)
         RTBASE R12,&NAME
         LR    R10,R1
         L     R11,=V($HSTACK)
         MEND
*
         MACRO
&NAME    CHLEAVE &STATUS
.* Goes back to the program, from any depth.
&NAME    DS    0H
         AIF   ('&STATUS' EQ '').BACK
         MVC   FCBSTAT,=C'&STATUS'
.BACK    L     R15,=V($HLEAVE)
         BR    R15
         MEND
*
         MACRO
&NAME    CHASK &WHAT,&FLAGS
.* Asks the operator about position R2, as $HASK does.
&NAME    L     R0,=A(256*C'&WHAT')
         AIF   ('&FLAGS' EQ '').ASK
         IC    R0,&FLAGS
.ASK     RTCALL $HASK
         MEND
*
         MACRO
&NAME    CHSHARED &ROUTINE
.* Calls a routine of turns.asm, if the file is INTURNS.
&NAME    TM    FCBOPEN,INTURNS
         BZ    *+10
         RTCALL &ROUTINE
         MEND
*
         MACRO
&NAME    CHPROC
.* A routine that other modules call, through R15.
&NAME    CHSUB
         RTBASE R12,&NAME
         MEND
*
         MACRO
&NAME    CHSUB
.* A routine that its own module calls, with BAL R14.
&NAME    STM   R3,R14,48(R11)
         LA    R11,48(,R11)
         MEND
*
         MACRO
&NAME    CHRETURN
.* Ends a CHPROC or a CHSUB.
&NAME    LM    R3,R14,0(R11)
         BR    R14
         MEND
*
         MACRO
&NAME    CHDRIVER &ROUTINE
.* Calls a routine of the file's driver.
&NAME    L     R15,FCBDRIVE
         L     R15,&ROUTINE-DRIVER(,R15)
         BALR  R14,R15
         MEND
*
         MACRO
&NAME    CHROOM
.* Gives the count of the bytes of storage that are free in R1.
&NAME    SR    R2,R2
         RTCALL $CPUSH
         SR    R1,R0
         MEND
*
         MACRO
&NAME    CHWORDS &TEXT
.* Adds to the message for the console.
&NAME    RTTEXT $HSAY,&TEXT
         MEND
