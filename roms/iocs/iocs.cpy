* What every module of IOCS begins with.
*
* A program enters with its DTF in R1, and gets back every register but
* 0, 1, 14 and 15. Within IOCS, R10 is the DTF, R12 the top of the
* DTF's own stack and R13 the module's base, so one file's exit routine
* may work on another file. A routine may change R0-R9 and R11 unless
* it says otherwise, and answers in the condition code:
*
*    0  OK      BZ   done
*    1  END     BM   end of file, or no such record
*    2  AGAIN   BP   nothing was moved: start again
*    3  ERROR   BO   the device failed
         COPY  REGS
         COPY  DTF
SLI      EQU   X'20'               flags of a CCW
CHAINCMD EQU   X'40'
CHAINDAT EQU   X'80'
*
         MACRO
&NAME    IOMODULE
&NAME    CSECT
         USING DTF,R10
         USING &NAME,R13
         MEND
*
         MACRO
&NAME    IOENTRY
.* A routine that a program calls, through R15.
&NAME    STM   R0,R15,DTFSAVE-DTF(R1)
         LR    R10,R1
         LA    R12,DTFSTACK-12
         RTBASE R13,&NAME
         MEND
*
         MACRO
&NAME    IOLEAVE &CODE
.* Goes back to the program, from any depth.
&NAME    IOCODE &CODE
         LM    R0,R15,DTFSAVE
         BR    R14
         MEND
*
         MACRO
&NAME    IOPROC
.* A routine that other modules call, through R15.
&NAME    IOSUB
         RTBASE R13,&NAME
         MEND
*
         MACRO
&NAME    IOSUB
.* A routine that its own module calls, with BAL R14.
&NAME    STM   R12,R14,12(R12)
         LA    R12,12(,R12)
         MEND
*
         MACRO
&NAME    IORETURN &CODE
.* Ends an IOPROC or an IOSUB.
&NAME    IOCODE &CODE
         LM    R12,R14,0(R12)
         BR    R14
         MEND
*
         MACRO
&NAME    IOCODE &CODE
.* Sets the condition code by testing its own instruction.
&NAME    DS    0H
         AIF   ('&CODE' EQ '').DONE
         AIF   ('&CODE' EQ 'END').END
         AIF   ('&CODE' EQ 'AGAIN').AGAIN
         AIF   ('&CODE' EQ 'ERROR').ERROR
         CR    R0,R0
         MEXIT
.END     TM    *,X'FF'
         MEXIT
.AGAIN   CLI   *,0
         MEXIT
.ERROR   TM    *+1,X'FF'
.DONE    MEND
*
         MACRO
&NAME    IODRIVER &ROUTINE
.* Calls a routine of the file's driver.
&NAME    L     R15,DTFDRIVE
         L     R15,&ROUTINE-DRIVER(,R15)
         BALR  R14,R15
         MEND
*
         MACRO
&NAME    IOSAY &HOW,&TEXT
.* Hands a message to the routine $I&HOW of report.asm.
&NAME    RTTEXT $I&HOW,&TEXT
         MEND
*
         MACRO
&NAME    IOGIVE &REG,&WHICH
.* Puts a value in the program's register that the byte &WHICH names.
&NAME    SR    R1,R1
         IC    R1,&WHICH
         ST    &REG,DTFSAVE(R1)
         MEND
*
         MACRO
&NAME    IOTAKE &REG,&WHICH
.* Takes the value of the program's register that &WHICH names.
&NAME    SR    &REG,&REG
         IC    &REG,&WHICH
         L     &REG,DTFSAVE(&REG)
         MEND
*
         MACRO
&NAME    IOADD1 &WORD,&REG
&NAME    LA    &REG,1
         A     &REG,&WORD
         ST    &REG,&WORD
         MEND
*
         MACRO
&NAME    IOSTART &FLAGS
.* Starts the command in R0 on the R3 bytes at R2.
&NAME    STM   R2,R3,DTFCCW
         STC   R0,DTFCCW
         MVI   DTFCCW+4,&FLAGS
         EXCP  (R10)
         MEND
*
         MACRO
&NAME    IOLENGTH &REG,&BASE
.* Loads the length from the word at (&BASE), however it is aligned.
&NAME    SR    &REG,&REG
         IC    &REG,0(,&BASE)
         SLL   &REG,8
         IC    &REG,1(,&BASE)
         MEND
*
         MACRO
&NAME    IOTAPEOP &COMMAND
.* Gives a tape a command, for which DTFLBUF is the data.
&NAME    LA    R0,&COMMAND
         RTCALL $ITAPEDO
         MEND
