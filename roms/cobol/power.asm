* Raises floating-point register 0 to the power in register 2.
*
* The condition code is 0 unless the result is too large, or undefined.
* The other floating-point registers are lost.
         COPY  REGS
BASE     EQU   0
RESULT   EQU   0
EXPONENT EQU   2
TERM     EQU   4
SUM      EQU   6
*
$CPOWERS CSECT
$CFPOWER CBENTER
         LTDR  BASE,BASE
         BZ    OFZERO
         LPDR  TERM,EXPONENT
         CD    TERM,=D'1E9'
         BH    FRACTION
         LDR   SUM,TERM
         AW    SUM,UNITS
         STD   SUM,WORK
         AD    SUM,=D'0'
         CDR   SUM,TERM
         BNE   FRACTION
*
* A whole exponent: the base is squared for each of its bits.
         L     R2,WORK+4
         LDR   SUM,BASE
         LD    RESULT,=D'1'
NEXTBIT  STC   R2,WORK
         TM    WORK,1
         BZ    SQUARE
         LDR   TERM,RESULT
         BAL   R14,TIMESSUM
         LDR   RESULT,TERM
SQUARE   SRA   R2,1
         BZ    INVERT
         LDR   TERM,SUM
         BAL   R14,TIMESSUM
         LDR   SUM,TERM
         B     NEXTBIT
*
* Multiplies TERM by SUM, unless that might overflow.
TIMESSUM STE   TERM,WORK
         STE   SUM,WORK+4
         NC    WORK,=X'7F0000007F000000'
         LM    R0,R1,WORK
         ALR   R0,R1
         CL    R0,=X'BF000000'
         BH    TOOLARGE
         MDR   TERM,SUM
         BR    R14
*
* Any other exponent. The base is M times 2 ** K, where M is near 1.
* With S = (M - 1) / (M + 1), log M is 2 (S + S ** 3 / 3 + ...).
FRACTION LTDR  BASE,BASE
         BM    FAIL
         STD   BASE,WORK
         SR    R1,R1
         IC    R1,WORK
         S     R1,=F'64'
         SLA   R1,2                K
         MVI   WORK,X'40'
         LD    TERM,WORK
DOUBLE   CD    TERM,=D'0.7'
         BH    NEARONE
         ADR   TERM,TERM
         BCTR  R1,0
         B     DOUBLE
NEARONE  LDR   SUM,TERM
         SD    TERM,=D'1'
         AD    SUM,=D'1'
         DDR   TERM,SUM
         STD   TERM,RATIO          S
         MDR   TERM,TERM
         SDR   SUM,SUM
         LA    R2,12               terms, from the last
         MVC   COUNTER,=D'23'
LOGTERM  MDR   SUM,TERM
         LD    RESULT,=D'2'
         DD    RESULT,COUNTER
         ADR   SUM,RESULT
         LD    RESULT,COUNTER
         SD    RESULT,=D'2'
         STD   RESULT,COUNTER
         BCT   R2,LOGTERM
         MD    SUM,RATIO
         LPR   R0,R1
         ST    R0,INTEGER+4
         LD    TERM,INTEGER
         MD    TERM,LOG2
         LTR   R1,R1
         BNM   *+6
         LCDR  TERM,TERM
         ADR   SUM,TERM            the logarithm of the base
*
* The result is E ** Z, or for a negative Z the inverse of E ** -Z. With
* Z = N log 16 + R, that is 16 ** N times 1 + R (1 + R / 2 (1 + ...)).
         LPDR  TERM,EXPONENT
         CD    TERM,=D'1E70'
         BH    FAIL
         MDR   EXPONENT,SUM        Z
         LPDR  TERM,EXPONENT
         CD    TERM,=D'173'
         BH    TOOLARGE
         LDR   SUM,TERM
         DD    SUM,LOG16
         AW    SUM,UNITS
         STD   SUM,WORK
         L     R1,WORK+4           N
         MD    SUM,LOG16
         SDR   TERM,SUM            R
         LD    RESULT,=D'1'
         LD    SUM,=D'28'
EXPTERM  MDR   RESULT,TERM
         DDR   RESULT,SUM
         AD    RESULT,=D'1'
         SD    SUM,=D'1'
         BP    EXPTERM
         STD   RESULT,WORK
         SLL   R1,24
         AL    R1,WORK
         ST    R1,WORK
         LD    RESULT,WORK
*
INVERT   LTDR  EXPONENT,EXPONENT
         BNM   SUCCEED
         LPDR  TERM,RESULT
         CD    TERM,=D'1E-75'
         BL    FAIL
         LDR   TERM,RESULT
         LD    RESULT,=D'1'
         DDR   RESULT,TERM
SUCCEED  SR    R0,R0
LEAVE    CBLEAVE
*
* The inverse of a result that is too large is zero.
TOOLARGE SDR   RESULT,RESULT
         LCDR  EXPONENT,EXPONENT
OFZERO   LTDR  EXPONENT,EXPONENT
         BP    SUCCEED
FAIL     LTR   R15,R15
         B     LEAVE
*
LOG2     DC    D'0.693147180559945309417'
LOG16    DC    D'2.772588722239781237669'
UNITS    DC    X'4E00000000000000' zero, with its point at the right
INTEGER  DC    X'4E00000000000000'
         LTORG
WORK     DS    D
RATIO    DS    D
COUNTER  DS    D
         END
