* The sine and its kin. The operand is a wide number, which the result
* replaces. Angles are in radians.
         COPY  FNDEFS
NUMBER   EQU   R3
*
$CSINES  CSECT
         USING WIDE,NUMBER
*
$CPI     RTENTER
         L     NUMBER,0(,R1)
         WDO   SET,WIDE,PI
         RTLEAVE
*
* Half turns are taken out, and an odd number of them changes the sign.
$CSIN    RTENTER
         L     NUMBER,0(,R1)
         WDO   SET,TURNS,WIDE
         WDO   DIV,TURNS,PI
         WCUT  TURNS,0
         TM    TURNS+UNITLIMB+3,1
         BZ    EVEN
         WNEG  WIDE
         WNEG  TURNS
EVEN     WDO   MULT,TURNS,PI
         WDO   SUB,WIDE,TURNS
         WDO   SET,RATIO,WIDE
         WDO   MULT,RATIO,WIDE
         WNEG  RATIO
         LA    R0,2
         LR    R1,NUMBER
         LA    R2,RATIO
         RTCALL $CTAYLOR
         RTLEAVE
*
$CCOS    RTENTER
         L     NUMBER,0(,R1)
         WDO   SET,COSINE,WIDE
         WDO   ADD,COSINE,HALFPI
         WCALL $CSIN,COSINE
         WDO   SET,WIDE,COSINE
         RTLEAVE
*
* The tangent. A cosine too small to tell from zero counts as LEAST.
$CTAN    RTENTER
         L     NUMBER,0(,R1)
         WDO   SET,DIVISOR,WIDE
         RTCALL $CSIN
         WCALL $CCOS,DIVISOR
         WDO   SET,RATIO,DIVISOR
         WCUT  RATIO,40
         OC    RATIO(L'SIGN),RATIO
         BNZ   TANGENT
         WDO   SET,DIVISOR,LEAST
TANGENT  WDO   DIV,WIDE,DIVISOR
         RTLEAVE
*
         LTORG
         COPY  PI
LEAST    WCON  0,0,0,0,0,000100000
TURNS    DS    XL(WIDESIZE)
RATIO    DS    XL(WIDESIZE)
COSINE   DS    XL(WIDESIZE)
DIVISOR  DS    XL(WIDESIZE)
OPERAND  DS    XL(WIDESIZE)
         END
