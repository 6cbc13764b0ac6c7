         TITLE 'The file assigned to "PRINTER"'
* Its lines go to SYSLST, in turn with those of DISPLAY. As there, the
* run's first line needs no space before it.
         COPY  CHDEFS
WIDTH    EQU   132
SPACE1   EQU   X'0B'
SPACE3   EQU   X'1B'
SKIP0    EQU   X'83'               and eight for each channel
STRIKE   EQU   X'01'
$HPRINTR CHMODULE
         DC    A(OPEN,CLOSE,0,0),V($HLINE),A(0,PRINT,SPACE,SKIP)
*
OPEN     CHPROC
         TM    FCBMODE,OUTPUT+EXTEND
         BZ    REFUSE
         TM    FCBOPT,LINAGE
         BZ    DONE
         RTCALL $HLINAGE
         BAL   R14,USED
         B     THREES
DONE     CHRETURN
REFUSE   CHLEAVE 37
*
CLOSE    BR    R14
*
* What is too long for a line goes on in the next.
PRINT    CHPROC
         BAL   R14,USED
         L     R4,FCBREC
         LTR   R5,R2
         BZ    DONE
PIECE    LA    R6,WIDTH
         CR    R6,R5
         BNH   *+6
         LR    R6,R5
         ST    R4,COMMAND
         STH   R6,COMMAND+6
         LA    R0,STRIKE
         BAL   R14,ORDER
         AR    R4,R6
         SR    R5,R6
         BZ    DONE
         LA    R0,SPACE1
         BAL   R14,ORDER
         B     PIECE
*
SPACE    CHPROC
         BAL   R14,USED
         BNZ   THREES
         BCTR  R2,0
THREES   LA    R0,SPACE3
         S     R2,=F'3'
         BM    FEWER
         BAL   R14,ORDER
         B     THREES
FEWER    A     R2,=F'3'
         BZ    DONE
         SLL   R2,3
         LA    R0,SPACE1-8(,R2)
         BAL   R14,ORDER
         B     DONE
*
SKIP     CHPROC
         BAL   R14,USED
         SLL   R2,3
         LA    R0,SKIP0(,R2)
         BAL   R14,ORDER
         B     DONE
*
* Notes that the paper is in use. The condition code is zero if it was
* not.
USED     L     R1,=V($IPAPER)
         TS    0(R1)
         BR    R14
*
* Gives the printer the command in R0.
ORDER    STC   R0,COMMAND
         EXCP  PRINTER
         WAIT  (1)
         BR    R14
*
PRINTER  CCB   SYSLST,COMMAND
COMMAND  CCW   STRIKE,COMMAND,X'20',1
         END
