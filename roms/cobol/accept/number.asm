         TITLE 'Typed numbers'
* A number is digits with perhaps a point, an exponent, and a sign at
* either end. Of the point and the comma, the one that is not the
* program's decimal point groups thousands, or else is taken for it.
         COPY  REGS
         COPY  ANSWERS
COLUMNS  EQU   80
LARGEST  EQU   75                  exponents that floating point holds
SMALLEST EQU   60                  negative
*
FORM     DSECT
PLACES   DS    X                   how many digits are wanted
WHOLE    DS    X                   those before the point, plus BIAS
BIAS     EQU   128
FLOATING EQU   0                   an exponent is to follow the digits
POINT    DS    C                   the decimal point
COMMA    DS    C                   the other mark
SIGN     DS    C                   the result: + or -, and its digits
FIGURES  DS    0C
*
NEXT     EQU   R3                  in TEXT
STOP     EQU   R4                  just past its last character
COUNT    EQU   R5                  of significant DIGITS
POWER    EQU   R6                  how many of them precede the point
LINK     EQU   R7
*
$CTYPED  CSECT
*
* Reads the 80 characters at R1 into the FORM at R2. A blank line is
* zero. So is one that is no number, for which R0 returns FAILED.
$CALIGN  RTENTER
         USING FORM,R2
         BAL   LINK,TAKE
         SR    COUNT,COUNT
         SR    POWER,POWER
         SR    R0,R0
         MVI   STATE,0
         MVI   SIGN,C'+'
         CR    NEXT,STOP
         BE    PLACE
         BAL   LINK,SIGNED
         CLI   0(NEXT),C'$'
         BNE   LOOK
STEP     LA    NEXT,1(,NEXT)
LOOK     CLC   POINT,0(NEXT)
         BE    ATPOINT
         CLC   COMMA,0(NEXT)
         BE    ATCOMMA
         LR    R1,NEXT
         BAL   LINK,SPAN
         CR    R1,NEXT
         BE    EXPONENT
         OI    STATE,HASDIGIT
         LTR   COUNT,COUNT
         BNZ   KEEP
         CLI   0(NEXT),C'0'
         BNE   KEEP
         TM    STATE,HASPOINT
         BZ    STEP
         BCTR  POWER,0
         B     STEP
KEEP     IC    R1,0(,NEXT)
         STC   R1,DIGITS(COUNT)
         LA    COUNT,1(,COUNT)
         TM    STATE,HASPOINT
         BO    STEP
         LR    POWER,COUNT
         B     STEP
*
* Three digits, or a later mark, show that this one only groups digits.
ATCOMMA  TM    STATE,HASPOINT
         BO    REFUSE
         LTR   COUNT,COUNT
         BZ    ATPOINT
         LA    R1,1(,NEXT)
         BAL   LINK,SPAN
         LA    R14,4(,NEXT)
         CR    R1,R14
         BE    STEP
         CLC   COMMA,0(R1)
         BE    STEP
ATPOINT  TM    STATE,HASPOINT
         BO    REFUSE
         OI    STATE,HASPOINT
         B     STEP
*
EXPONENT TM    STATE,HASDIGIT
         BZ    REFUSE
         CLI   0(NEXT),C'E'
         BE    SCALED
         CLI   0(NEXT),X'85'       in lower case
         BNE   TRAILING
SCALED   LA    NEXT,1(,NEXT)
         LA    R8,1
         CLI   0(NEXT),C'+'
         BE    SCALED1
         CLI   0(NEXT),C'-'
         BNE   SCALED2
         LNR   R8,R8
SCALED1  LA    NEXT,1(,NEXT)
SCALED2  LR    R1,NEXT
         BAL   LINK,SPAN
         LR    R9,R1
         SR    R9,NEXT
         BCTR  R9,0
         CL    R9,=F'3'            one to three digits
         BNL   REFUSE
         EX    R9,PACK
         CVB   R9,PACKED
         MR    R8,R8
         AR    POWER,R9
         LR    NEXT,R1
TRAILING BAL   LINK,SIGNED
         CR    NEXT,STOP
         BE    PLACE
REFUSE   L     R0,=A(-FAILED)
ZERO     SR    COUNT,COUNT
         SR    POWER,POWER
*
* R8 runs over DIGITS, and R9 over the result.
PLACE    SR    R8,R8
         CLI   WHOLE,FLOATING
         BE    RANGE
         IC    R8,WHOLE
         LCR   R8,R8
         A     R8,=A(BIAS)
         AR    R8,POWER
         B     FILL
RANGE    C     POWER,=A(LARGEST)
         BH    REFUSE
         C     POWER,=A(-SMALLEST)
         BL    ZERO
FILL     LA    R9,FIGURES
         SR    R10,R10
         IC    R10,PLACES
         MVI   STATE,C'0'          gathers the bits of every digit
FIGURE   MVI   0(R9),C'0'
         CLR   R8,COUNT
         BNL   FIGURED
         IC    R1,DIGITS(R8)
         STC   R1,0(,R9)
         OC    STATE,0(R9)
FIGURED  A     R8,=F'1'
         LA    R9,1(,R9)
         BCT   R10,FIGURE
         CLI   STATE,C'0'
         BNE   *+8
         MVI   SIGN,C'+'
         CLI   WHOLE,FLOATING
         BNE   LEAVE
         MVC   0(2,R9),=C'E+'
         LTR   POWER,POWER
         BNM   *+8
         MVI   1(R9),C'-'
         CVD   POWER,PACKED
         UNPK  2(2,R9),PACKED
         OI    3(R9),C'0'
LEAVE    RTLEAVE
PACK     PACK  PACKED,0(0,NEXT)
*
* Passes over blanks, and the number's sign if it has had none.
SIGNED   BAL   R14,BLANKS
         TM    STATE,HASSIGN
         BCR   1,LINK
         CLI   0(NEXT),C'+'
         BE    SIGNED1
         CLI   0(NEXT),C'-'
         BCR   7,LINK
SIGNED1  MVC   SIGN,0(NEXT)
         OI    STATE,HASSIGN
         LA    NEXT,1(,NEXT)
         LR    R14,LINK
BLANKS   CLI   0(NEXT),C' '
         BCR   7,R14
         LA    NEXT,1(,NEXT)
         B     BLANKS
         DROP  R2
*
* Moves R1 past any digits.
SPAN     CLI   0(R1),C'0'
         BCR   4,LINK
         CLI   0(R1),C'9'
         BCR   2,LINK
         LA    R1,1(,R1)
         B     SPAN
*
* Makes TEXT of the line at R1, with tabs as blanks, and ends it with a
* zero in the place of its last blanks.
TAKE     MVC   TEXT,0(R1)
         LA    NEXT,TEXT+COLUMNS
         LA    STOP,TEXT
TAKE1    BCTR  NEXT,0
         CLI   0(NEXT),TAB
         BNE   *+8
         MVI   0(NEXT),C' '
         CLI   0(NEXT),C' '
         BE    TAKE2
         CR    NEXT,STOP
         BL    TAKE2
         LA    STOP,1(,NEXT)
TAKE2    C     NEXT,=A(TEXT)
         BH    TAKE1
         MVI   0(STOP),0
         BR    LINK
*
* Tells the operator that the 80 characters at R1 are no number.
$CNOTNUM RTENTER
         BAL   LINK,TAKE
         LA    R1,WARNING
         LR    R0,STOP
         SR    R0,R1
         RTCALL $FTYPE
         RTLEAVE
*
TAB      EQU   X'05'
         LTORG
PACKED   DS    D
STATE    DS    X
HASSIGN  EQU   X'80'
HASDIGIT EQU   X'40'
HASPOINT EQU   X'20'
WARNING  DC    C'4297I ZERO IS TAKEN, SINCE THIS IS NO NUMBER: '
TEXT     DS    CL(COLUMNS),X
DIGITS   DS    CL(COLUMNS)
         END
