* Reads a number from a text, for NUMVAL, TEST-NUMVAL and their kin.
*
* The operands are the text; the wide number for its value; an integer
* for the position of its first fault, or 0; and the decimal point and
* the separator of thousands. A text with a fault has the value zero.
         COPY  FNDEFS
LIST     EQU   R3
AT       EQU   R4
STOP     EQU   R5
NUMBER   EQU   R6
MARKS    EQU   R7
TO       EQU   R8
SEEN     EQU   R9                  how many digits there have been
LINK     EQU   R10
POWER    EQU   R11
*
$CNUMVLS CSECT
         USING OPERANDS,LIST
         USING WIDE,NUMBER
*
* The value has a sign before or after it. A fifth operand is a sign of
* currency, which may come before the digits and allows separators.
$CNUMVAL RTENTER
         BAL   LINK,BEGIN
         C     R0,=F'5'
         BL    AMOUNT
         MVC   GROUPER,1(MARKS)
         CBMATCH FIFTH,AT,STOP,AMOUNT
         LR    AT,R2
         BAL   R14,BLANKS
         BAL   LINK,TAKESIGN
AMOUNT   BAL   LINK,MANTISSA
         CLI   SIGNED,0
         BNE   ENDING
         BAL   LINK,TAKESIGN
         CLI   SIGNED,0
         BNE   ENDING
         MVI   WANTED,C'R'
         CLI   CAPITAL,C'C'
         BE    LETTERS
         MVI   WANTED,C'B'
         CLI   CAPITAL,C'D'
         BNE   ENDING
LETTERS  BAL   R14,NEXT
         CLC   CAPITAL,WANTED
         BNE   FAULT
         MVI   SIGNED,C'-'
         BAL   R14,NEXT
         B     ENDING
*
* The value has a sign before it, and may have an exponent, which goes
* to the integer that is the fifth operand.
$CNUMVLF RTENTER
         BAL   LINK,BEGIN
         L     R1,FIFTH
         XC    0(4,R1),0(R1)
         BAL   LINK,MANTISSA
         CLI   CAPITAL,C'E'
         BNE   ENDING
         BAL   R14,NEXT
         BAL   R14,BLANKS
         MVC   WANTED,SIGNED
         MVI   SIGNED,0
         BAL   LINK,TAKESIGN
         CLI   SIGNED,0
         BE    FAULT
         BAL   R14,DIGIT
         BNE   FAULT
         SR    POWER,POWER
         LA    SEEN,4              the most digits of an exponent
EXPONENT MH    POWER,=H'10'
         IC    R1,THIS
         N     R1,=F'15'
         AR    POWER,R1
         BAL   R14,NEXT
         BAL   R14,DIGIT
         BNE   *+8
         BCT   SEEN,EXPONENT
         CLI   SIGNED,C'-'
         BNE   *+6
         LCR   POWER,POWER
         L     R1,FIFTH
         ST    POWER,0(,R1)
         MVC   SIGNED,WANTED
*
ENDING   BAL   R14,BLANKS
         CR    AT,STOP
         BL    FAULT
         LA    TO,DIGITS
         LA    R1,LIMBS
GATHER   PACK  WORK,0(LIMBSIZE,TO)
         CVB   R0,WORK
         ST    R0,0(,R1)
         LA    R1,4(,R1)
         LA    TO,LIMBSIZE(,TO)
         C     TO,=A(BEYOND)
         BL    GATHER
         SR    AT,AT
         OC    LIMBS(ALLLIMBS),LIMBS
         BZ    LEAVE
         MVC   SIGN,=F'1'
         CLI   SIGNED,C'-'
         BNE   LEAVE
         MVC   SIGN,=F'-1'
         B     LEAVE
FAULT    S     AT,FIRST
         A     AT,=F'1'
LEAVE    L     R1,THIRD
         ST    AT,0(,R1)
         RTLEAVE
*
* Loads the registers, and reads any blanks and sign. Keeps register 0.
BEGIN    LR    LIST,R1
         LM    AT,STOP,FIRST
         LA    AT,0(,AT)
         AR    STOP,AT
         L     NUMBER,SECOND
         L     MARKS,FOURTH
         XC    WIDE(WIDESIZE),WIDE
         MVI   DIGITS,C'0'
         MVC   DIGITS+1(2*PLACES-1),DIGITS
         MVI   SIGNED,0
         MVI   GROUPER,C'0'        a digit, so that nothing else is one
         BAL   R14,BLANKS
*
* Reads a sign and the blanks after it, if there has been none.
TAKESIGN CLI   SIGNED,0
         BNER  LINK
         CLI   THIS,C'+'
         BE    *+10
         CLI   THIS,C'-'
         BNER  LINK
         MVC   SIGNED,THIS
         BAL   R14,NEXT
         BAL   R14,BLANKS
         BR    LINK
*
* Reads digits, with any point among them and the blanks after them.
MANTISSA SR    SEEN,SEEN
WHOLE    BAL   R14,DIGIT
         BE    SHIFT
         LTR   SEEN,SEEN
         BZ    POINT
         CLC   THIS,GROUPER
         BNE   POINT
         B     ONWARD
SHIFT    CLI   DIGITS,C'0'
         BNE   FAULT
         MVC   DIGITS(PLACES-1),DIGITS+1
         MVC   DIGITS+PLACES-1(1),THIS
         LA    SEEN,1(,SEEN)
ONWARD   BAL   R14,NEXT
         B     WHOLE
POINT    CLC   THIS,0(MARKS)
         BNE   COUNTED
         LA    TO,DIGITS+PLACES
FRACTION BAL   R14,NEXT
         BAL   R14,DIGIT
         BNE   COUNTED
         LA    SEEN,1(,SEEN)
         C     TO,=A(BEYOND)
         BNL   FRACTION
         MVC   0(1,TO),THIS
         LA    TO,1(,TO)
         B     FRACTION
COUNTED  LTR   SEEN,SEEN
         BZ    FAULT
         BAL   R14,BLANKS
         BR    LINK
*
* NEXT passes a character, and BLANKS any blanks. Both fetch the
* character that AT is then at, which past the end is X'00'.
BLANKS   CR    AT,STOP
         BNL   FETCH
         CLI   0(AT),C' '
         BNE   FETCH
         LA    AT,1(,AT)
         B     BLANKS
NEXT     LA    AT,1(,AT)
FETCH    MVI   THIS,0
         CR    AT,STOP
         BNL   *+10
         MVC   THIS,0(AT)
         MVC   CAPITAL,THIS
         OI    CAPITAL,C'A'-C'a'
         BR    R14
*
* The condition code is 0 if the character is a digit.
DIGIT    CLI   THIS,C'0'
         BLR   R14
         CLI   THIS,C'9'
         BHR   R14
         CR    R14,R14
         BR    R14
*
         LTORG
WORK     DS    D
THIS     DS    C
CAPITAL  DS    C                   the same, if it is a letter
WANTED   DS    C
SIGNED   DS    C                   the sign so far, or X'00'
GROUPER  DS    C                   what may stand between whole digits
DIGITS   DS    CL(2*PLACES)
BEYOND   EQU   *
         END
