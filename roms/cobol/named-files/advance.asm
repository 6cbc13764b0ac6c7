         TITLE 'ADVANCING and LINAGE'
* How the lines of the printer and of text files are laid on the page.
         COPY  CHDEFS
$HADVANC CHMODULE
         ENTRY $HLINE,$HLINAGE
*
* WRITE.
$HLINE   CHPROC
         TM    FCBHOW,FEEDCHAR
         BZ    *+8
         BAL   R14,DECODE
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
* Makes a count or a channel of the control character in FCBFEED. One
* that has no meaning spaces a line.
DECODE   LA    R1,MOTIONS-3
LOOKUP   LA    R1,3(,R1)
         CLC   0(1,R1),FCBFEED+3
         BE    DECODED
         CLI   0(R1),C' '
         BNE   LOOKUP
DECODED  MVC   FCBFEED+3(1),1(R1)
         OC    FCBHOW,2(R1)
         BR    R14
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
*
MOTIONS  DC    C'0',AL1(2,0),C'-',AL1(3,0),C'+',AL1(0,0)
         DC    C'1',AL1(1,CHANNEL),C'2',AL1(2,CHANNEL)
         DC    C'3',AL1(3,CHANNEL),C'4',AL1(4,CHANNEL)
         DC    C'5',AL1(5,CHANNEL),C'6',AL1(6,CHANNEL)
         DC    C'7',AL1(7,CHANNEL),C'8',AL1(8,CHANNEL)
         DC    C'9',AL1(9,CHANNEL),C'A',AL1(10,CHANNEL)
         DC    C'B',AL1(11,CHANNEL),C'C',AL1(12,CHANNEL)
         DC    C' ',AL1(1,0)
         END
