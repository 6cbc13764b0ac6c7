         TITLE 'ADVANCING and LINAGE'
* How the lines of the printer and of text files are laid on the page.
         COPY  CHDEFS
$HADVANC CHMODULE
         ENTRY $HLINE,$HLINAGE
*
* WRITE.
$HLINE   CHPROC
         TM    FCBHOW,BEFORE
         BO    PRINTNOW
         BAL   R14,ADVANCE
         BAL   R14,PRINT
         CHRETURN
PRINTNOW BAL   R14,PRINT
         BAL   R14,ADVANCE
         CHRETURN
*
* Begins the first page of a file with LINAGE. R2 gives the lines that
* are to be spaced.
$HLINAGE CHPROC
         BAL   R14,NEWPAGE
         L     R2,FCBTOP
         CHRETURN
*
* Puts the record on the present line, less its trailing blanks.
PRINT    CHSUB
         L     R1,FCBREC
         LR    R2,R1
         A     R2,FCBLEN
         LA    R3,8
         LA    R4,8(,R1)
EIGHTS   CR    R2,R4
         BL    ONES
         SR    R2,R3
         CLC   0(8,R2),=CL8' '
         BE    EIGHTS
         AR    R2,R3
ONES     BCTR  R2,0
         CR    R2,R1
         BL    TRIMMED
         CLI   0(R2),C' '
         BE    ONES
TRIMMED  LA    R2,1(,R2)
         SR    R2,R1
         CHDRIVER DRVPRINT
         CHRETURN
*
ADVANCE  CHSUB
         L     R2,FCBFEED
         TM    FCBOPT,LINAGE
         BO    COUNTED
         TM    FCBHOW,CHANNEL
         BZ    SPACE
         CHDRIVER DRVSKIP
         CHRETURN
*
COUNTED  TM    FCBHOW,CHANNEL
         BO    TURN
         LTR   R3,R2
         BNM   *+6
         SR    R3,R3
         A     R3,FCBLINE
         CL    R3,FCBLINES
         BH    OVERFLOW
         ST    R3,FCBLINE
         C     R3,FCBFOOT
         BL    SPACE
         OI    FCBSTATE,ENDPAGE
         B     SPACE
OVERFLOW OI    FCBSTATE,ENDPAGE
TURN     L     R2,FCBLINES
         S     R2,FCBLINE
         A     R2,FCBBOTTM
         BAL   R14,NEWPAGE
         A     R2,FCBTOP
         A     R2,FCBLINE
SPACE    LTR   R2,R2
         BNP   SPACED
         CHDRIVER DRVSPACE
SPACED   CHRETURN
*
* Takes the values that the LINAGE clause has now.
NEWPAGE  LM    R3,R6,FCBFORM
         LTR   R3,R3
         BNP   WRONG
         LR    R0,R5
         OR    R0,R6
         LTR   R0,R0
         BM    WRONG
         STM   R3,R6,FCBPAGE
         MVC   FCBLINE,=F'1'
         BR    R14
WRONG    CHLEAVE 57
         END
