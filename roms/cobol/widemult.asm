* Multiplies and divides wide numbers, and raises them to whole powers.
*
* Register 1 addresses the first operand, which the result replaces,
* and register 2 the second. Digits beyond the 45th place are dropped.
* The condition code is 0 unless the result is too large, or undefined.
         COPY  REGS
         COPY  CBWIDE
TO       EQU   R3
FROM     EQU   R4
COUNT    EQU   R5
FACTOR   EQU   R6
CARRY    EQU   R7
HIGH     EQU   R8
LOW      EQU   R9
LINK     EQU   R10
INDEX    EQU   R11
STOP     EQU   R12
*
$CWMULTS CSECT
         USING WIDE,R1
*
$CWMULT  CBENTER STOP
         BAL   LINK,MULTIPLY
LEAVE    CBLEAVE
*
$CWDIV   CBENTER STOP
         BAL   LINK,DIVIDE
         B     LEAVE
*
* The second operand is a fullword. The base, or for a negative
* exponent its inverse, is squared for each bit.
$CWPOWER CBENTER STOP
         ST    R1,ANSWER
         L     R0,0(,R2)
         LA    R2,SQUARE
         LPR   R14,R0
         ST    R14,BITS
         O     R14,SIGN
         BZ    FAIL                zero to the power of zero
         LTR   R0,R0
         BNM   RAISE
         MVC   SQUARE,WIDE
         MVC   WIDE(WIDESIZE),ONE
         BAL   LINK,DIVIDE
RAISE    MVC   SQUARE,WIDE
         MVC   WIDE(WIDESIZE),ONE
NEXTBIT  L     R1,ANSWER
         TM    BITS+3,1
         BZ    *+8
         BAL   LINK,MULTIPLY
         L     R0,BITS
         SRA   R0,1
         BZ    LEAVE
         ST    R0,BITS
         LR    R1,R2
         BAL   LINK,MULTIPLY
         B     NEXTBIT
*
FAIL     LTR   R15,R15
         B     LEAVE
*
* Adds the second operand times each limb of the first to the result.
MULTIPLY XC    RESULT(RESULTS),RESULT
         LA    INDEX,ALLLIMBS
NEXTROW  L     FACTOR,LIMBS-4(INDEX)
         LTR   FACTOR,FACTOR
         BZ    ROWDONE
         LA    TO,RESULT+ALLLIMBS-4(INDEX)
         LA    FROM,LASTLIMB-WIDE(,R2)
         LA    COUNT,ALLLIMBS/4
         BAL   R14,ROW
ROWDONE  S     INDEX,=F'4'
         BP    NEXTROW
*
* Takes the result from the middle of the double-length one.
DELIVER  OC    RESULT(ALLLIMBS/2),RESULT
         BNZ   LEAVE
         L     LOW,SIGN
         M     HIGH,SIGN-WIDE(,R2)
         MVC   LIMBS(ALLLIMBS),RESULT+ALLLIMBS/2
         OC    LIMBS(ALLLIMBS),LIMBS
         BNZ   *+6
         SR    LOW,LOW
         ST    LOW,SIGN
         SR    R0,R0
         BR    LINK
*
* Long division, by the limbs of the divisor from its first that is not
* zero to its last. Both operands are first multiplied so that the
* divisor begins with half the radix or more; then its first limb gives
* each limb of the quotient to within a few.
DIVIDE   OC    SIGN-WIDE(4,R2),SIGN-WIDE(R2)
         BZ    FAIL
         XC    RESULT(RESULTS),RESULT
         XC    DIVISOR(OPERANDS),DIVISOR
         LA    STOP,LIMBS-WIDE-4(,R2)
FIRST    LA    STOP,4(,STOP)
         OC    0(4,STOP),0(STOP)
         BZ    FIRST
         LA    FROM,WIDESIZE(,R2)
LAST     S     FROM,=F'4'
         OC    0(4,FROM),0(FROM)
         BZ    LAST
         LA    R0,4(,FROM)
         SR    R0,STOP             the length of the divisor
         L     FACTOR,0(,STOP)
         A     FACTOR,=F'1'
         LM    HIGH,LOW,=A(0,RADIX)
         DR    HIGH,FACTOR
         LR    FACTOR,LOW
         LA    TO,DIVISOR
         AR    TO,R0
         LR    COUNT,R0
         SRL   COUNT,2
         BAL   R14,ROW
         LA    TO,REST+ALLLIMBS
         LA    FROM,LASTLIMB
         LA    COUNT,ALLLIMBS/4
         BAL   R14,ROW
*
* The more limbs of zero the divisor began with, the greater the weight
* of the quotient's first. STOP is where that goes in the result.
         SR    STOP,R2
         LCR   STOP,STOP
         A     STOP,=A(RESULT+ALLLIMBS)
         LA    INDEX,REST
ESTIMATE L     LOW,0(,INDEX)
         M     HIGH,=A(RADIX)
         AL    LOW,4(,INDEX)
         BC    12,*+8
         A     HIGH,=F'1'
         D     HIGH,DIVISOR+4
         LCR   FACTOR,LOW
         BZ    NEXTLIMB
REDUCE   L     LOW,0(,STOP)
         SR    LOW,FACTOR
         ST    LOW,0(,STOP)
         LR    TO,INDEX
         AR    TO,R0
         LA    FROM,DIVISOR
         AR    FROM,R0
         LR    COUNT,R0
         SRL   COUNT,2
         BAL   R14,ROW
         LA    FACTOR,1
         BM    REDUCE              too much was taken: give one back
NEXTLIMB LA    INDEX,4(,INDEX)
         LA    STOP,4(,STOP)
         C     STOP,=A(RESULT+ALLLIMBS/2+ALLLIMBS)
         BL    ESTIMATE
         B     DELIVER
*
* Adds FACTOR, of either sign, times COUNT limbs that end at FROM to
* those that end at TO. The last carry is added to the limb before
* them, which sets the condition code.
ROW      SR    CARRY,CARRY
ROWLIMB  L     LOW,0(,FROM)
         LR    HIGH,LOW
         OR    HIGH,CARRY
         BZ    ROWNEXT
         MR    HIGH,FACTOR
         A     CARRY,0(,TO)
         BNM   *+6
         BCTR  HIGH,0
         ALR   LOW,CARRY
         BC    12,*+8
         A     HIGH,=F'1'
         D     HIGH,=A(RADIX)
         LR    CARRY,LOW
         LTR   HIGH,HIGH
         BNM   *+10
         A     HIGH,=A(RADIX)
         BCTR  CARRY,0
         ST    HIGH,0(,TO)
ROWNEXT  S     TO,=F'4'
         S     FROM,=F'4'
         BCT   COUNT,ROWLIMB
         A     CARRY,0(,TO)
         ST    CARRY,0(,TO)
         BR    R14
*
ONE      DC    F'1',4F'0',F'1',5F'0'
         LTORG
ANSWER   DS    A                   where the power goes
BITS     DS    F                   those of the exponent not yet used
SQUARE   DS    XL(WIDESIZE)
RESULT   DS    20F
RESULTS  EQU   *-RESULT
DIVISOR  DS    11F                 the first stays zero
REST     DS    26F                 what is left of the dividend
OPERANDS EQU   *-DIVISOR
         END
