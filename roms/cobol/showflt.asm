* Makes the text that DISPLAY shows for a floating-point number: the
* fewest digits that are within its precision, as 0.25 or -1.5E+20.
*
* Floating-point register 0 has the number. Register 0 has the length
* of its item, and register 1 the character for the point. Register 2
* addresses the text, of up to 24 bytes. Register 0 returns its length.
         COPY  REGS
OUT      EQU   R3
START    EQU   R4
POWER    EQU   R5                  of ten, for the last of 16 digits
TRIES    EQU   R6
PLAIN    EQU   R7                  the most digits before the point
FIRST    EQU   R8
LAST     EQU   R9
WHOLE    EQU   R10                 the digits before the point
*
$CSHOWFS CSECT
$CSHOWF  RTENTER
         LR    OUT,R2
         LR    START,R2
         STC   R1,POINT
         LR    PLAIN,R0
         AR    PLAIN,PLAIN
         MVI   0(OUT),C'0'
         LTDR  0,0
         BZ    LASTBYTE
         BP    POSITIVE
         MVI   0(OUT),C'-'
         LA    OUT,1(,OUT)
POSITIVE LPDR  0,0
         STD   0,WORK
         MVC   LASTBIT(1),WORK
         LA    R2,DIGITS
         RTCALL $CDIGITS
         LR    POWER,R0
         C     PLAIN,=F'8'
         BH    LONG
*
* A short number has 6, 7 or 8 digits, and may be out by its last bit.
         LD    0,LASTBIT
         LCR   R0,POWER
         LA    R2,SLACK
         RTCALL $CFIX
         ZAP   STEP,=P'10000000000'
         LA    TRIES,3
         B     ROUND
*
* A long one has 14 or 15, or 16 if all are before the point. It may be
* out by a part in 10 ** 15.
LONG     ZAP   SLACK,=P'0'
         MVO   SLACK,DIGITS+7(1)
         AP    SLACK,=P'1'
         ZAP   STEP,=P'100'
         LA    TRIES,2
         LTR   POWER,POWER
         BNZ   ROUND
         ZAP   STEP,=P'1'
         B     ROUND
*
FINER    MVC   WORK(L'STEP),STEP
         MVO   STEP,WORK(L'STEP-1)
ROUND    ZAP   ROUNDED,DIGITS
         DP    ROUNDED,STEP
         ZAP   ERROR,ROUNDED+L'ROUNDED-L'STEP(L'STEP)
         ZAP   ROUNDED,DIGITS
         SP    ROUNDED,ERROR
         ZAP   WORK,STEP
         SP    WORK,ERROR
         CP    ERROR,WORK
         BL    NEAREST
         AP    ROUNDED,STEP
         ZAP   ERROR,WORK
NEAREST  CP    ERROR,SLACK
         BL    SPELL
         BCT   TRIES,FINER
*
SPELL    MVC   EDITED,PATTERN
         EDMK  EDITED,ROUNDED
         LA    FIRST,0(,R1)
         LA    LAST,EDITED+L'EDITED
         AR    POWER,LAST
         SR    POWER,FIRST         now for a point before the first
TRIM     BCTR  LAST,0
         CLI   0(LAST),C'0'
         BE    TRIM
         LA    WHOLE,1
         CR    POWER,PLAIN
         BH    COPY
         C     POWER,=F'-3'
         BL    COPY
         LTR   POWER,POWER
         BP    LARGE
         AR    FIRST,POWER         the zeros on each side of the point
         BCT   FIRST,UNSCALED
LARGE    LR    WHOLE,POWER
UNSCALED LA    POWER,1
COPY     MVC   0(1,OUT),0(FIRST)
         LA    OUT,1(,OUT)
         LA    FIRST,1(,FIRST)
         S     WHOLE,=F'1'
         BP    COPY
         BM    FRACTION
         MVC   0(1,OUT),POINT
         CR    FIRST,LAST
         BH    EXPONENT
         LA    OUT,1(,OUT)
FRACTION CR    FIRST,LAST
         BNH   COPY
EXPONENT S     POWER,=F'1'
         BZ    LEAVE
         MVC   0(2,OUT),=C'E+'
         BP    *+8
         MVI   1(OUT),C'-'
         LA    OUT,2(,OUT)
         CVD   POWER,WORK
         OI    WORK+7,X'0F'
         UNPK  0(2,OUT),WORK
         CLI   0(OUT),C'0'
         BNE   TWOBYTES
         MVC   0(1,OUT),1(OUT)
         B     LASTBYTE
TWOBYTES LA    OUT,1(,OUT)
LASTBYTE LA    OUT,1(,OUT)
LEAVE    LR    R0,OUT
         SR    R0,START
         RTLEAVE
*
         DS    0D
LASTBIT  DC    X'0000000100000000' of a short number
PATTERN  DC    C'0',31X'20'
         LTORG
WORK     DS    D
DIGITS   DS    PL16
ROUNDED  DS    PL16
SLACK    DS    PL16                how far from DIGITS that may be
STEP     DS    PL6                 the value of its last digit
ERROR    DS    PL6
EDITED   DS    CL32
POINT    DS    C
         END
