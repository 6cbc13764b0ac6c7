* Converts between bytes and the digits that spell them. The operands
* are the bytes, the digits, and an integer for the bits in a digit.
         COPY  FNDEFS
BYTE     EQU   R3
LEFT     EQU   R4
DIGIT    EQU   R5
WIDTH    EQU   R6
BITS     EQU   R7                  those of the byte that are to come
*
$CSPELLS CSECT
*
* Makes the digits.
$CSPELL  CBENTER BITS
         BAL   R14,BEGIN
SPELL    IC    R1,0(,BYTE)
         SLL   R1,24
         LA    BITS,8
PUT      SR    R0,R0
         SLDL  R0,0(WIDTH)
         LR    R2,R0
         IC    R2,FIGURES(R2)
         STC   R2,0(,DIGIT)
         LA    DIGIT,1(,DIGIT)
         SR    BITS,WIDTH
         BP    PUT
         LA    BYTE,1(,BYTE)
         BCT   LEFT,SPELL
         B     LEAVE
*
* Makes the bytes. A letter may be small, and what is no digit is zero.
$CUNSPEL CBENTER BITS
         BAL   R14,BEGIN
READ     LA    BITS,8
TAKE     MVC   CAPITAL,0(DIGIT)
         OI    CAPITAL,C'A'-C'a'
         LA    R2,1
         SLL   R2,0(WIDTH)
         BCTR  R2,0                the greatest digit
SEARCH   LA    R1,FIGURES(R2)
         CLC   CAPITAL,0(R1)
         BE    *+8
         BCT   R2,SEARCH
         SLL   R0,0(WIDTH)
         OR    R0,R2
         LA    DIGIT,1(,DIGIT)
         SR    BITS,WIDTH
         BP    TAKE
         STC   R0,0(,BYTE)
         LA    BYTE,1(,BYTE)
         BCT   LEFT,READ
LEAVE    CBLEAVE
*
* Loads the registers, and leaves if there are no bytes.
         USING OPERANDS,R1
BEGIN    LM    BYTE,DIGIT,FIRST
         L     WIDTH,THIRD
         L     WIDTH,0(,WIDTH)
         LTR   LEFT,LEFT
         BPR   R14
         B     LEAVE
*
         LTORG
FIGURES  DC    C'0123456789ABCDEF'
CAPITAL  DS    C
         END
