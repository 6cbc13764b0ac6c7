* Pseudo-random numbers, by the additive rule: each word is the sum of
* the 3rd and the 31st before it. A seed fills the table of 31 words by
* Lehmer's rule, and the first 310 sums are passed over.
         COPY  FNDEFS
LONGLAG  EQU   31
SHORTLAG EQU   3
HIGH     EQU   R4
LOW      EQU   R5
AT       EQU   R6
COUNT    EQU   R7
LINK     EQU   R8
*
$CRANDS  CSECT
*
* Begins the sequence of the integer that is the operand.
$CSEED   RTENTER
         L     R1,0(,R1)
         L     LOW,0(,R1)
         BAL   LINK,SOW
         RTLEAVE
*
* Puts the next number in the operand, which is 9V9(16) and zoned.
$CRANDOM RTENTER
         L     R3,0(,R1)
         CLI   SOWN,0
         BNE   DRAW
         SR    LOW,LOW
         BAL   LINK,SOW
DRAW     BAL   R14,STEP
         SRL   HIGH,1
         C     HIGH,PRIME
         BE    DRAW                the number is always less than 1
         MVI   0(R3),C'0'
         LA    COUNT,2
EIGHT    LR    LOW,HIGH
         M     HIGH,=F'100000000'
         D     HIGH,PRIME
         CVD   LOW,WORK
         UNPK  1(8,R3),WORK
         OI    8(R3),C'0'
         LA    R3,8(,R3)
         BCT   COUNT,EIGHT
         RTLEAVE
*
* Fills the table from the seed in LOW. A seed under 1 counts as 1.
SOW      MVI   SOWN,1
         LTR   LOW,LOW
         BP    *+8
         LA    LOW,1
         LA    AT,TABLE
         LA    COUNT,LONGLAG
FILL     ST    LOW,0(,AT)
         M     HIGH,=F'16807'
         D     HIGH,PRIME
         LR    LOW,HIGH
         LA    AT,4(,AT)
         BCT   COUNT,FILL
         MVC   NEWER(8),=A(4*SHORTLAG,0)
         LA    COUNT,10*LONGLAG
PASS     BAL   R14,STEP
         BCT   COUNT,PASS
         BR    LINK
*
* Gives the next word in HIGH.
STEP     LM    R1,R2,NEWER
         L     HIGH,TABLE(R1)
         AL    HIGH,TABLE(R2)
         ST    HIGH,TABLE(R1)
         LA    R1,4(,R1)
         LA    R2,4(,R2)
         C     R1,=A(4*LONGLAG)
         BL    *+6
         SR    R1,R1
         C     R2,=A(4*LONGLAG)
         BL    *+6
         SR    R2,R2
         STM   R1,R2,NEWER
         BR    R14
*
         LTORG
WORK     DS    D
PRIME    DC    F'2147483647'
NEWER    DS    2F                  where the two words to add are
TABLE    DS    (LONGLAG)F
SOWN     DC    X'00'
         END
