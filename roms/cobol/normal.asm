* Normalises a number for an external floating-point item.
*
* Register 1 addresses a packed field of 16 bytes, and register 0 has
* its power of ten. Register 2 addresses the result, whose exponent is
* that for a point before the first digit. Zero has the exponent +00.
         COPY  REGS
NORMAL   DSECT
SIGN     DS    C
DIGITS   DS    CL31
EXPSIGN  DS    C
EXPONENT DS    CL2
*
$CNORMS  CSECT
         USING NORMAL,R2
$CNORMAL CBENTER
         MVI   SIGN,C'+'
         MVI   EXPSIGN,C'+'
         MVC   EDITED,PATTERN
         LR    R14,R1
         LA    R1,ZEROS
         EDMK  EDITED,0(R14)
         MVC   DIGITS,0(R1)
         BNZ   *+10
         SR    R0,R0
         B     SCALED
         BP    *+8
         MVI   SIGN,C'-'
         A     R0,=A(ZEROS)        add the number of digits
         SR    R0,R1
         BNM   SCALED
         MVI   EXPSIGN,C'-'
SCALED   CVD   R0,WORK
         UNPK  EXPONENT,WORK
         OI    EXPONENT+1,C'0'
         CBLEAVE
*
PATTERN  DC    C'0',31X'20'
EDITED   DS    CL32
ZEROS    DC    31C'0'
WORK     DS    D
         END
