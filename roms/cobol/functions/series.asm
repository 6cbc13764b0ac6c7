* Sums the power series of the other functions, until a term is zero.
*
* Register 1 addresses the first term, which the sum replaces, and
* register 2 the ratio of each power to the one before.
         COPY  FNDEFS
SUM      EQU   R3
RATIO    EQU   R4
INDEX    EQU   R5
STRIDE   EQU   R6
DIVIDER  EQU   R7
*
$CSERIES CSECT
         USING WIDE,SUM
*
* Each power is divided by a factorial. Register 0 has the step between
* those, which is 1 from 0!, or 2 from 1!.
$CTAYLOR RTENTER
         LR    SUM,R1
         LR    RATIO,R2
         LR    STRIDE,R0
         LR    INDEX,R0
         BCTR  INDEX,0
         WDO   SET,TERM,WIDE
NEXTTERM LA    INDEX,1(,INDEX)
         LR    DIVIDER,INDEX
         C     STRIDE,=F'1'
         BE    DIVIDE
         LA    INDEX,1(,INDEX)
         STH   INDEX,FACTOR
         MH    DIVIDER,FACTOR
DIVIDE   WINT  DIVISOR,DIVIDER
         WDO   MULT,TERM,0(RATIO)
         WDO   DIV,TERM,DIVISOR
         WDO   ADD,WIDE,TERM
         OC    TERM(L'SIGN),TERM
         BNZ   NEXTTERM
         RTLEAVE
*
* The powers are divided by 1, 3, 5 and so on.
$CODDSUM RTENTER
         LR    SUM,R1
         LR    RATIO,R2
         LA    INDEX,1
         WDO   SET,POWER,WIDE
NEXTODD  LA    INDEX,2(,INDEX)
         WINT  DIVISOR,INDEX
         WDO   MULT,POWER,0(RATIO)
         WDO   SET,TERM,POWER
         WDO   DIV,TERM,DIVISOR
         WDO   ADD,WIDE,TERM
         OC    TERM(L'SIGN),TERM
         BNZ   NEXTODD
         RTLEAVE
*
         LTORG
FACTOR   DS    H
         DS    0F
TERM     DS    XL(WIDESIZE)
POWER    DS    XL(WIDESIZE)
DIVISOR  DS    XL(WIDESIZE)
OPERAND  DS    XL(WIDESIZE)
         END
