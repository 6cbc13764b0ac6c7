* Writes a wide number as characters, with no zeros after its last
* place. It is filled out to 9 digits, or if it has more, to 20.
*
* The operands are the number; room for 92 characters; an integer for
* how many are used; and the decimal point. Without that last, only the
* digits are written.
         COPY  FNDEFS
SHORT    EQU   9
LONG     EQU   20
LIST     EQU   R3
NUMBER   EQU   R4
FROM     EQU   R5
STOP     EQU   R6
TO       EQU   R7
COUNT    EQU   R8
MARKED   EQU   R9
*
$CSHOWNS CSECT
         USING OPERANDS,LIST
         USING WIDE,NUMBER
$CSHOWN  RTENTER
         LR    LIST,R1
         LR    MARKED,R0
         S     MARKED,=F'3'
         L     NUMBER,FIRST
         LA    R1,LIMBS
         LA    STOP,DIGITS
SPREAD   L     R0,0(,R1)
         CVD   R0,WORK
         UNPK  0(LIMBSIZE,STOP),WORK
         OI    LIMBSIZE-1(STOP),C'0'
         LA    R1,4(,R1)
         LA    STOP,LIMBSIZE(,STOP)
         C     STOP,=A(FRACTION+PLACES)
         BL    SPREAD
*
* FROM is the first digit that matters, and STOP is past the last.
TRAILING BCTR  STOP,0
         C     STOP,=A(FRACTION)
         BL    *+12
         CLI   0(STOP),C'0'
         BE    TRAILING
         LA    STOP,1(,STOP)
         LA    FROM,DIGITS
LEADING  C     FROM,=A(FRACTION)
         BNL   MEASURE
         CLI   0(FROM),C'0'
         BNE   MEASURE
         LA    FROM,1(,FROM)
         B     LEADING
MEASURE  LR    COUNT,STOP
         SR    COUNT,FROM
         LA    R0,SHORT
         CR    COUNT,R0
         BNH   WIDEN
         LA    R0,LONG
         CR    COUNT,R0
         BNL   UNITS
WIDEN    LR    FROM,STOP
         SR    FROM,R0
         B     WRITE
UNITS    C     FROM,=A(FRACTION)
         BL    WRITE
         BCTR  FROM,0
*
WRITE    L     TO,SECOND
         LTR   MARKED,MARKED
         BZ    COPY
         TM    SIGN,X'80'
         BZ    COPY
         MVI   0(TO),C'-'
         LA    TO,1(,TO)
COPY     C     FROM,=A(FRACTION)
         BNE   DIGIT
         LTR   MARKED,MARKED
         BZ    DIGIT
         L     R1,FOURTH
         MVC   0(1,TO),0(R1)
         LA    TO,1(,TO)
DIGIT    MVC   0(1,TO),0(FROM)
         LA    TO,1(,TO)
         LA    FROM,1(,FROM)
         CR    FROM,STOP
         BL    COPY
         S     TO,SECOND
         L     R1,THIRD
         ST    TO,0(,R1)
         RTLEAVE
*
         LTORG
WORK     DS    D
DIGITS   DS    CL(PLACES)
FRACTION DS    CL(PLACES)
         END
