* Rounds a wide number to 40 places. The errors of a series lie beyond
* those, so a result that is exact then looks so.
         COPY  FNDEFS
NUMBER   EQU   R3
*
$CROUNDS CSECT
         USING WIDE,NUMBER
$CROUND  RTENTER
         L     NUMBER,0(,R1)
         MVC   HALF(L'SIGN),SIGN
         WDO   ADD,WIDE,HALF
         WCUT  WIDE,40
         RTLEAVE
*
         LTORG
HALF     WCON  0,0,0,0,0,000050000
OPERAND  DS    XL(WIDESIZE)
         END
