* FETCH and LOAD, and the start of a program.
*
* SVC 4, LOAD: R1 is the phase's name, and R0 an address or zero.
LOAD     BAL   R9,LOCATE
         L     R2,USERREGS
         LA    R2,0(,R2)
         LTR   R2,R2
         BNZ   LOAD1
         L     R2,WANTED+PHORIGIN-PHASE
LOAD1    L     R1,WANTED+PHENTRY-PHASE
         S     R1,WANTED+PHORIGIN-PHASE
         AR    R1,R2
         BAL   R9,PLACE
         B     SERVED
*
* SVC 1, FETCH: R1 is the phase's name, and R0 an entry point or zero.
* From job control it starts a job step.
FETCH    BAL   R9,LOCATE
         TM    STATE,INJOBCTL
         BO    EXECUTE
         L     R1,USERREGS+R1*4
         L     R2,WANTED+PHORIGIN-PHASE
         BAL   R9,PLACE
         MVC   USERPSW+5(3),USERREGS+1
         OC    USERPSW+5(3),USERPSW+5
         BNZ   SERVED
         MVC   USERPSW+5(3),WANTED+PHENTRY-PHASE+1
         B     SERVED
*
* LOCATE: begins a service, and finds the phase named at R1 for it.
* Returns by R9, with the results of FIND.
LOCATE   MVC   LOADED,0(R1)
         BAL   R14,SERVICE
         BAL   R10,FIND
         B     NOPHASE
         BR    R9
*
* PLACE: loads the phase found at R2, if it fits there, and gives the
* program R1. Returns by R9.
PLACE    CH    R2,COMBEGIN
         BL    BADADDR
         L     R3,WANTED+PHLENGTH-PHASE
         AR    R3,R2
         BCTR  R3,0
         C     R3,COMLIMIT
         BH    NOROOM
         ST    R3,COMPHASE
         ST    R1,USERREGS+R1*4
         LR    R10,R9
         B     BRINGIN
*
* EXECUTE: starts a step. A lone phase too large to lie beside its copy
* in the library is moved over that copy, and so runs only once.
EXECUTE  BAL   R14,SETKEYS
         L     R8,WANTED+PHREACH-PHASE
         BCTR  R8,0
         C     R8,COMLIMIT
         BNH   EXECUTE1
         LA    R1,PHSIZE
         A     R1,LIBLOW
         CR    R1,R4
         BNE   NOROOM
         A     R1,WANTED+PHLENGTH-PHASE
         C     R1,LIBKEEP
         BNE   NOROOM
         C     R4,WANTED+PHORIGIN-PHASE
         BL    NOROOM
         ST    R1,LIBLOW
         BAL   R14,SETKEYS
         C     R8,COMLIMIT
         BH    NOROOM
EXECUTE1 ST    R8,COMREACH
         L     R1,WANTED+PHENTRY-PHASE
         L     R2,WANTED+PHORIGIN-PHASE
         BAL   R9,PLACE
         LA    R3,1(,R8)           overlays and common start as zeros
         SR    R3,R2
         BAL   R14,CLEAR
         CLC   =C'$DECK',LOADED    job control's name for // RUN
         BE    READDECK
EXECUTE2 L     R13,COMLIMIT        a save area and a way back, so that
         SH    R13,=Y(L'TASK-1)    a subroutine can run as a program
         LA    R14,LASTSTEP
         L     R15,WANTED+PHENTRY-PHASE
         XC    USER,USER
         STM   R13,R15,USERREGS+R13*4
         ST    R15,USERPSW+4
         XC    STEPREAD,STEPREAD
         XC    STEPCKPT,STEPCKPT
*
* BEGIN: gives control to USER as a problem program.
BEGIN    MVC   USERPSW(2),=X'FF05'
         OC    USERPSW+1(1),USERKEY
         OI    JOBSTATE,JOBOPEN+DATALEFT
         SETOFF STATE,INJOBCTL
         B     SERVED
LASTSTEP SVC   14
*
* READDECK: reads the TXT cards of a linked program to their places,
* none of which may lie past R8. Its END card has the entry point.
READDECK MVI   LINE,0
         DOIO  DECKCCB
         L     R2,LINE+4
         LA    R2,0(,R2)
         ST    R2,WANTED+PHENTRY-PHASE
         CLC   LINE(4),=X'02C5D5C4' END
         BE    EXECUTE2
         CLC   LINE(4),=X'02E3E7E3' TXT
         BNE   BADDECK
         CH    R2,COMBEGIN
         BL    BADDECK
         LH    R3,LINE+10
         CL    R3,=F'56'
         BH    BADDECK
         LA    R4,0(R2,R3)
         BCTR  R4,0
         CR    R4,R8
         BH    BADDECK
         LA    R4,LINE+16
         LA    R14,READDECK
         B     MOVE
DECKCCB  CCB   SYSRDR,DECKCCW
DECKCCW  CCW   READ,LINE,SLI,80
*
* SETKEYS: gives the program the storage between the supervisor and the
* library. Uses R0 to R3.
SETKEYS  L     R3,LIBLOW
         N     R3,=A(-KEYBLOCK)
         BCTR  R3,0
         ST    R3,COMLIMIT
         SR    R0,R0
         IC    R0,USERKEY
         LTR   R0,R0
         BCR   8,R14
         LH    R1,COMBEGIN
         LA    R2,KEYBLOCK
SETKEYS1 SSK   R0,R1
         BXLE  R1,R2,SETKEYS1
         SR    R0,R0
         B     SETKEYS3
SETKEYS2 SSK   R0,R1
         AR    R1,R2
SETKEYS3 C     R1,LIBTOP
         BL    SETKEYS2
         BR    R14
*
* MOVE: copies R3 bytes from R4 to R2, from the left. Leaves R2 and R4
* past the ends. Uses R0.
MOVE     LA    R0,256
         B     MOVE2
MOVE1    MVC   0(256,R2),0(R4)
         AR    R2,R0
         AR    R4,R0
MOVE2    SR    R3,R0
         BP    MOVE1
         AR    R3,R0
         BCR   13,R14
         BCTR  R3,0
         EX    R3,MOVEPART
         LA    R2,1(R3,R2)
         LA    R4,1(R3,R4)
         BR    R14
MOVEPART MVC   0(0,R2),0(R4)
*
* CLEAR: zeroes R3 bytes at R2. Uses R0 and R4.
CLEAR    LTR   R3,R3
         BCR   13,R14
         MVI   0(R2),0
         LR    R4,R2
         LA    R2,1(,R2)
         BCTR  R3,0
         B     MOVE
