* Converts between long floating point, in floating-point register 0,
* and fixed point. The other floating-point registers are lost.
         COPY  REGS
POWER    EQU   R3
LINK     EQU   R4
VALUE    EQU   0
PART     EQU   2
WEIGHT   EQU   4
GIVEN    EQU   6
*
$CFLOATS CSECT
*
* Floats register 1, times ten to the power in register 0.
$CFLOATB CBENTER
         BAL   R14,FLOAT
         LDR   VALUE,PART
         BAL   R14,SCALE
         CBLEAVE
*
* Floats the packed field of 16 bytes at register 1, times ten to the
* power in register 0. It goes by nine digits, from the right.
$CFLOAT  CBENTER
         SDR   VALUE,VALUE
         LD    WEIGHT,=D'1'
         ZAP   REST,0(16,R1)
NINE     ZAP   WORK,REST+11(5)
         CVB   R1,WORK
         BAL   R14,FLOAT
         MDR   PART,WEIGHT
         ADR   VALUE,PART
         MD    WEIGHT,=D'1E9'
         MVC   HIGHER,REST
         MVO   REST,HIGHER
         OC    HIGHER,HIGHER
         BNZ   NINE
         BAL   R14,SCALE
         CBLEAVE
*
* Fixes the value, to the decimal places in register 0, in the packed
* field of 16 bytes at register 2. If it then has more than 27 digits
* the field is zero and the condition code is not 0.
*
* Few decimal fractions are exact in hexadecimal, so a value that lies
* just under one is lifted over it before it is truncated.
$CFIX    CBENTER LINK
         LDR   GIVEN,VALUE
         LPDR  VALUE,VALUE
         CD    VALUE,=D'1E45'
         BH    TOOLARGE
         BAL   R14,SCALE
         SR    POWER,POWER
         CD    VALUE,=D'1E14'
         BNL   SHRINK
         MD    VALUE,NUDGE
         B     SHRUNK
SHRINK   CD    VALUE,=D'1E27'
         BH    TOOLARGE
         CD    VALUE,=D'7E16'      about the most that WHOLE takes
         BL    SHRUNK
         DD    VALUE,TENS
         BCT   POWER,SHRINK
SHRUNK   BAL   LINK,WHOLE
GROW     LTR   POWER,POWER
         BZ    FIXED
         MP    0(16,R2),=P'10'
         A     POWER,=F'1'
         B     GROW
TOOLARGE ZAP   0(16,R2),=P'0'
         LTR   R15,R15
FIXED    CBLEAVE
*
* Puts the first 16 digits of the value in the packed field of 16 bytes
* at register 2, and their power of ten in register 0.
$CDIGITS CBENTER LINK
         LDR   GIVEN,VALUE
         STD   VALUE,WORK
         NI    WORK,X'7F'
         SR    POWER,POWER
         IC    POWER,WORK
         S     POWER,=F'64'
         MH    POWER,=H'4932'      the logarithm of 16, in 4096ths
         SRA   POWER,12
         S     POWER,=F'14'
LOWER    BCTR  POWER,0
         LPDR  VALUE,GIVEN
         BZ    SIXTEEN
         LCR   R0,POWER
         BAL   R14,SCALE
         CD    VALUE,=D'1E15'
         BL    LOWER
         AD    VALUE,=D'0.5'
SIXTEEN  BAL   LINK,WHOLE
         LR    R0,POWER
         CBLEAVE
*
* Floats register 1 into PART.
FLOAT    LPR   R2,R1
         ST    R2,INTEGER+4
         SDR   PART,PART
         AD    PART,INTEGER
         LTR   R1,R1
         BNMR  R14
         LCDR  PART,PART
         BR    R14
*
* Packs the whole part of VALUE, with the sign of GIVEN, at register 2.
WHOLE    AW    VALUE,UNITS
         STD   VALUE,WORK
         MVI   WORK,0
         LM    R0,R1,WORK
         XC    0(11,R2),0(R2)
         C     R0,=F'0'
         BNE   SPLIT
         CL    R1,=F'1000000000'
         BL    LASTNINE
SPLIT    D     R0,=F'1000000000'
         CVD   R1,WORK
         MVO   0(12,R2),WORK
         LR    R1,R0
LASTNINE CVD   R1,WORK
         MVC   11(5,R2),WORK+3
         LTDR  GIVEN,GIVEN
         BNMR  LINK
         OI    15(R2),X'0D'
         BR    LINK
*
* Multiplies VALUE by ten to the power in register 0, a bit at a time.
* It divides for a negative power, since tenths are not exact.
SCALE    LA    R1,TENS
         ST    R0,BITS
         LPR   R0,R0
         BZR   R14
NEXTBIT  STC   R0,BITS+3
         TM    BITS+3,1
         BZ    APPLIED
         TM    BITS,X'80'
         BO    DIVIDE
         MD    VALUE,0(,R1)
         B     APPLIED
DIVIDE   DD    VALUE,0(,R1)
APPLIED  LA    R1,8(,R1)
         SRA   R0,1
         BNZ   NEXTBIT
         BR    R14
*
TENS     DC    D'1E1,1E2,1E4,1E8,1E16,1E32,1E64'
NUDGE    DC    X'4110000000000010' 1 + 2 ** -48
UNITS    DC    X'4E00000000000000' zero, with its point at the right
INTEGER  DC    X'4E00000000000000'
         LTORG
WORK     DS    D
BITS     DS    F                   the power's sign, and its next bits
REST     DS    PL16
HIGHER   DS    XL11                all but its last nine digits
         END
