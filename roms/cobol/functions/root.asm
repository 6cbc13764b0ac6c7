* Replaces a wide number by its square root, or a negative one by zero.
*
* Newton's rule gives 15 digits in floating point, and then doubles
* them at each step in wide numbers. The last root is kept, since a
* loop often asks for the same one on every turn.
         COPY  FNDEFS
NUMBER   EQU   R3
STEPS    EQU   R4
GUESS    EQU   0
OTHER    EQU   2
*
$CROOTS  CSECT
         USING WIDE,NUMBER
$CSQRT   RTENTER
         L     NUMBER,0(,R1)
         CLC   WIDE(WIDESIZE),LAST
         BE    DONE
         WDO   SET,LAST,WIDE
         XC    ROOT(WIDESIZE),ROOT
         CLC   SIGN,=F'1'
         BNE   DONE
         LR    R1,NUMBER
         RTCALL $CWFLOAT
         STD   GUESS,SQUARE
         SR    R1,R1
         IC    R1,SQUARE
         LA    R1,65(,R1)          halves the exponent, less its bias
         SRL   R1,1
         STC   R1,START
         LD    GUESS,START
         LA    STEPS,9
ROUGH    LD    OTHER,SQUARE
         DDR   OTHER,GUESS
         ADR   GUESS,OTHER
         MD    GUESS,=D'0.5'
         BCT   STEPS,ROUGH
         LA    R1,ROOT
         RTCALL $CFWIDE
         LA    STEPS,3
FINE     WDO   SET,QUOTIENT,WIDE
         WDO   DIV,QUOTIENT,ROOT
         CLC   QUOTIENT(WIDESIZE),ROOT
         BE    DONE
         WDO   ADD,ROOT,QUOTIENT
         WDO   MULT,ROOT,HALF
         BCT   STEPS,FINE
DONE     WDO   SET,WIDE,ROOT
         RTLEAVE
*
         LTORG
SQUARE   DS    D
START    DC    D'0.375'
HALF     WCON  0,500000000
LAST     DC    XL(WIDESIZE)'00'    the number that ROOT is of
ROOT     DC    XL(WIDESIZE)'00'
QUOTIENT DS    XL(WIDESIZE)
OPERAND  DS    XL(WIDESIZE)
         END
