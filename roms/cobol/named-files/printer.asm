         TITLE 'The file assigned to "PRINTER"'
* Its lines go to SYSLST, in turn with those of DISPLAY. As there, the
* run's first line needs no space before it. A file on another unit has
* a CCB that names it at FCBSHAPE.
         COPY  CHDEFS
         COPY  CCBMAP
HOLE     EQU   INKED               channel 12 is sensed, and not told
WIDTH    EQU   132
SPACE1   EQU   X'0B'
SPACE3   EQU   X'1B'
SKIP0    EQU   X'83'               and eight for each channel
STRIKE   EQU   X'01'
$HPRINTR CHMODULE
         DC    A(OPEN,CLOSE,0,0,WRITE,0,PRINT,SPACE,SKIP)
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
WRITE    CHPROC
         RTCALL $HLINE
         TM    FCBHOW,ASKSEOP
         BZ    DONE
         TM    FCBSTATE,HOLE
         BZ    DONE
         XI    FCBSTATE,HOLE+ENDPAGE
         B     DONE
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
         CLI   COMMAND,SKIP0+8
         BNE   DONE
         NI    FCBSTATE,255-HOLE   a new page has begun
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
         L     R1,FCBSHAPE
         LTR   R1,R1
         BNZ   *+8
         LA    R1,USUAL
         USING CCBMAP,R1
         MVC   PRINTER+CCBUNIT-CCBMAP(2),CCBUNIT
         LA    R1,PRINTER
         MVI   CCBFLAG1,0
         TM    FCBHOW,WATCH12
         BZ    *+8
         MVI   CCBFLAG1,CCBATEND   when the holes are known
         EXCP  (1)
         WAIT  (1)
         TM    CCBSTAT,CCBUNEXC
         BZR   R14
         OI    FCBSTATE,HOLE
         BR    R14
         DROP  R1
*
USUAL    CCB   SYSLST,COMMAND
PRINTER  CCB   SYSLST,COMMAND
COMMAND  CCW   STRIKE,COMMAND,X'20',1
         END
