* Logarithms and their inverses. The first operand is a wide number,
* which the result replaces.
         COPY  FNDEFS
NUMBER   EQU   R3
DECADES  EQU   R4
*
$CLOGS   CSECT
         USING WIDE,NUMBER
*
* The natural logarithm, or zero if there is none. Tens and twos are
* taken out, and what is left is (1 + Z) / (1 - Z) for a small Z.
$CLOG    RTENTER
         L     NUMBER,0(,R1)
         XC    TAKEN(WIDESIZE),TAKEN
         CLC   SIGN,ONE
         BNE   LOGGED
RAISE    CLC   WIDE(WIDESIZE),ONE
         BNL   LOWER
         WDO   MULT,WIDE,TEN
         WDO   SUB,TAKEN,LOGTEN
         B     RAISE
LOWER    CLC   WIDE(WIDESIZE),TEN
         BL    HALVE
         WDO   DIV,WIDE,TEN
         WDO   ADD,TAKEN,LOGTEN
         B     LOWER
HALVE    CLC   WIDE(WIDESIZE),NEARROOT
         BL    NEARONE
         WDO   DIV,WIDE,TWO
         WDO   ADD,TAKEN,LOGTWO
         B     HALVE
NEARONE  WDO   SET,RATIO,WIDE
         WDO   ADD,RATIO,ONE
         WDO   SUB,WIDE,ONE
         WDO   DIV,WIDE,RATIO
         WDO   SET,RATIO,WIDE
         WDO   MULT,RATIO,WIDE
         LR    R1,NUMBER
         LA    R2,RATIO
         RTCALL $CODDSUM
         WDO   MULT,WIDE,TWO
         WDO   ADD,TAKEN,WIDE
LOGGED   WDO   SET,WIDE,TAKEN
         RTLEAVE
*
* The logarithm to base 10.
$CLOG10  RTENTER
         L     NUMBER,0(,R1)
         RTCALL $CLOG
         WDO   DIV,WIDE,LOGTEN
         RTLEAVE
*
* E to a power, given as $CEXP10 gives its result.
$CEXP    RTENTER
         L     NUMBER,0(,R1)
         LR    DECADES,R1
         WDO   DIV,WIDE,LOGTEN
         LR    R1,DECADES
         RTCALL $CEXP10
         RTLEAVE
*
* Ten to a power, which may be beyond the reach of a wide number. It is
* the result times ten to the integer that is the second operand.
$CEXP10  RTENTER
         USING OPERANDS,R1
         L     NUMBER,FIRST
         L     DECADES,SECOND
         DROP  R1
         WDO   SET,TAKEN,WIDE
         WCUT  TAKEN,0
         L     R1,TAKEN+UNITLIMB
         OC    LIMBS(UNITLIMB-L'SIGN),LIMBS
         BZ    *+8
         L     R1,=A(RADIX-1)
         M     R0,SIGN
         ST    R1,0(,DECADES)
         WDO   SET,RATIO,WIDE
         WDO   SUB,RATIO,TAKEN
         WDO   MULT,RATIO,LOGTEN
         WDO   SET,WIDE,ONE
         LA    R0,1
         LR    R1,NUMBER
         LA    R2,RATIO
         RTCALL $CTAYLOR
         RTLEAVE
*
         LTORG
ONE      WCON  1
NEARROOT WCON  1,400000000         near the square root of two
TWO      WCON  2
TEN      WCON  10
LOGTWO   WCON  0,693147180,559945309,417232121,458176568,075500134
LOGTEN   WCON  2,302585092,994045684,017991454,684364207,601101489
TAKEN    DS    XL(WIDESIZE)        what has been taken out
RATIO    DS    XL(WIDESIZE)
OPERAND  DS    XL(WIDESIZE)
         END
