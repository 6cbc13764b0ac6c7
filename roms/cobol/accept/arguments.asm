         TITLE 'The command line'
* Its texts are in $CARGS, which ARGS maps.
         COPY  REGS
         COPY  ANSWERS
ROOM     EQU   1024                for a line that the program sets
*
ARGS     DSECT
COUNT    DS    F
LINE     DS    2F
WORDS    DS    2F
*
$CCOMMAN CSECT
*
* Returns the count of the arguments in R0.
$CARGC   RTENTER
         L     R3,=V($CARGS)
         USING ARGS,R3
         L     R0,COUNT
         RTLEAVE
*
* Chooses the next argument by the fullword at R1; 0 is the program's
* name. R0 returns FAILED if there is no such argument.
$CARGN   RTENTER
         L     R3,=V($CARGS)
         MVC   WANTED,0(R1)
         L     R0,=A(-FAILED)
         CLC   WANTED,COUNT
         BH    CHOSEN
         MVC   NEXT,WANTED
         SR    R0,R0
CHOSEN   RTLEAVE
*
* Fills the R0 bytes at R1 with the next argument, and returns its
* length in R0. After the last that is FAILED, and the area is kept.
$CARGV   RTENTER
         L     R3,=V($CARGS)
         L     R4,NEXT
         C     R4,COUNT
         BH    NOMORE
         LA    R5,1(,R4)
         ST    R5,NEXT
         SLL   R4,3
         LA    R2,WORDS(R4)
         BAL   R6,GIVE
         B     GIVEN
NOMORE   L     R0,=A(-FAILED)
GIVEN    RTLEAVE
*
* The same with the whole line.
$CARGL   RTENTER
         L     R3,=V($CARGS)
         LA    R2,LINE
         BAL   R6,GIVE
         RTLEAVE
*
* Gives the text whose offset and length are at R2. Returns by R6.
GIVE     LM    R4,R5,0(R2)
         AR    R4,R3
         STM   R4,R5,TEXT
         LA    R2,TEXT
         RTCALL $CGIVE
         BR    R6
*
* Makes the R0 bytes at R1 the line. R0 returns FAILED if they do not
* fit, and the line is then as it was.
$CARGSET RTENTER
         L     R3,=V($CARGS)
         RTCALL $CTRIMED
         LR    R5,R0
         L     R0,=A(-FAILED)
         C     R5,=A(ROOM)
         BH    SET
         LA    R4,OWNLINE
         SR    R4,R3
         STM   R4,R5,LINE
         AR    R4,R3
         CBLONG MVC,R4,R1,R5
         SR    R0,R0
SET      RTLEAVE
*
         LTORG
NEXT     DC    F'1'
WANTED   DS    F
TEXT     DS    A,F
OWNLINE  DS    CL(ROOM)
         END
