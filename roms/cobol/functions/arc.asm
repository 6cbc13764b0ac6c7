* The inverses of the sine and its kin. The operand is a wide number,
* which the result replaces. That is zero if there is no such angle.
         COPY  FNDEFS
NUMBER   EQU   R3
GIVEN    EQU   R4
*
$CARCS   CSECT
         USING WIDE,NUMBER
*
* Steps back by the angle whose tangent is a fifth, until no more than
* that is left for the series.
$CATAN   RTENTER
         L     NUMBER,0(,R1)
         L     GIVEN,SIGN
         LPR   R0,GIVEN
         ST    R0,SIGN
         XC    TAKEN(WIDESIZE),TAKEN
BACK     CLC   WIDE(WIDESIZE),ONEFIFTH
         BNH   SMALL
         WDO   SET,RATIO,ONEFIFTH
         WDO   MULT,RATIO,WIDE
         WDO   ADD,RATIO,ONE
         WDO   SUB,WIDE,ONEFIFTH
         WDO   DIV,WIDE,RATIO
         WDO   ADD,TAKEN,ARCFIFTH
         B     BACK
SMALL    WDO   SET,RATIO,WIDE
         WDO   MULT,RATIO,WIDE
         WNEG  RATIO
         LR    R1,NUMBER
         LA    R2,RATIO
         RTCALL $CODDSUM
         WDO   ADD,WIDE,TAKEN
         ST    GIVEN,SIGN
         RTLEAVE
*
* Half the angle has the tangent X / (1 + SQRT (1 - X * X)).
$CASIN   RTENTER
         L     NUMBER,0(,R1)
         LR    GIVEN,R1
         CLC   LIMBS(ALLLIMBS),ONE+L'SIGN
         BNH   *+10
         XC    WIDE(WIDESIZE),WIDE
         WDO   SET,SQUARE,WIDE
         WDO   MULT,SQUARE,WIDE
         WNEG  SQUARE
         WDO   ADD,SQUARE,ONE
         WCALL $CSQRT,SQUARE
         WDO   ADD,SQUARE,ONE
         WDO   DIV,WIDE,SQUARE
         LR    R1,GIVEN
         RTCALL $CATAN
         WDO   ADD,WIDE,WIDE
         RTLEAVE
*
$CACOS   RTENTER
         L     NUMBER,0(,R1)
         CLC   LIMBS(ALLLIMBS),ONE+L'SIGN
         BH    NOANGLE
         RTCALL $CASIN
         WNEG  WIDE
         WDO   ADD,WIDE,HALFPI
         B     LEAVE
NOANGLE  XC    WIDE(WIDESIZE),WIDE
LEAVE    RTLEAVE
*
         LTORG
         COPY  PI
ONE      WCON  1
ONEFIFTH WCON  0,200000000
ARCFIFTH WCON  0,197395559,849880758,370049765,194790293,447585104
TAKEN    DS    XL(WIDESIZE)        the angle of the steps
RATIO    DS    XL(WIDESIZE)
SQUARE   DS    XL(WIDESIZE)
OPERAND  DS    XL(WIDESIZE)
         END
