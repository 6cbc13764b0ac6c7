* Converts between packed fields and binary numbers of 16 bytes, in
* two's complement. They are worked on a halfword at a time.
         COPY  REGS
HIGH     EQU   R4
LOW      EQU   R5
FACTOR   EQU   R6
CARRY    EQU   R7
INDEX    EQU   R8
GROUP    EQU   R9                  nine of the digits
RESULT   EQU   R10
*
$CQUADS  CSECT
*
* Register 1 addresses a packed field, and register 0 has its length,
* of up to 32. Register 2 addresses four words, which get the last 128
* bits of its value.
$CTOQUAD RTENTER
         LR    RESULT,R2
         XC    FIELD,FIELD
         LA    R14,FIELD+L'FIELD
         SR    R14,R0
         LR    R15,R0
         BCTR  R15,0
         EX    R15,TAKE
         OC    FIELD(23),FIELD
         BNZ   LONG
         LA    R1,FIELD+16         it has no more than 17 digits
         RTCALL $CBINARY
         STM   R0,R1,8(RESULT)
         SRDA  R0,63
         STM   R0,R1,0(RESULT)
         B     LEAVE
LONG     MVC   EDITED,PATTERN
         LA    R1,EDITED+1
         EDMK  EDITED,FIELD
         LA    R2,1
         BNM   *+6
         LCR   R2,R2               the sign
         XC    HALVES(ALLHALVS),HALVES
         L     FACTOR,BILLION
         LA    GROUP,EDITED+1
NEXTNINE LA    R0,9(,GROUP)
         CR    R0,R1
         BNH   NINEDONE            the first digit is yet to come
         PACK  WORK,0(9,GROUP)
         CVB   CARRY,WORK
         BAL   R14,MULTIPLY
NINEDONE LA    GROUP,9(,GROUP)
         C     GROUP,=A(EDITED+L'EDITED)
         BL    NEXTNINE
         LR    FACTOR,R2
         SR    CARRY,CARRY
         BAL   R14,MULTIPLY
         SR    INDEX,INDEX
GIVEHALF L     R0,HALVES(INDEX)
         STH   R0,0(,RESULT)
         LA    RESULT,2(,RESULT)
         LA    INDEX,4(,INDEX)
         C     INDEX,=A(ALLHALVS)
         BL    GIVEHALF
LEAVE    RTLEAVE
TAKE     MVC   0(0,R14),0(R1)
*
* Register 1 addresses four words, and register 2 a packed field of 20
* bytes, which gets their value.
$CUNQUAD RTENTER
         LR    RESULT,R2
         LR    R15,R1
         SR    INDEX,INDEX
TAKEHALF LH    R0,0(,R15)
         N     R0,=X'0000FFFF'
         ST    R0,HALVES(INDEX)
         LA    R15,2(,R15)
         LA    INDEX,4(,INDEX)
         C     INDEX,=A(ALLHALVS)
         BL    TAKEHALF
         LA    R2,X'C0'            the zone of the sign
         TM    0(R1),X'80'
         BZ    POSITIVE
         LA    R2,X'D0'
         L     FACTOR,=F'-1'
         SR    CARRY,CARRY
         BAL   R14,MULTIPLY
POSITIVE LA    GROUP,EDITED+36
NEXTPASS SR    HIGH,HIGH           what is left over
         SR    LOW,LOW
         SR    INDEX,INDEX
DIVIDE   SRDL  HIGH,16
         AL    LOW,HALVES(INDEX)
         D     HIGH,BILLION
         ST    LOW,HALVES(INDEX)
         SR    LOW,LOW
         LA    INDEX,4(,INDEX)
         C     INDEX,=A(ALLHALVS)
         BL    DIVIDE
         CVD   HIGH,WORK
         UNPK  0(9,GROUP),WORK
         S     GROUP,=F'9'
         C     GROUP,=A(EDITED)
         BNL   NEXTPASS
         STC   R2,WORK
         MVZ   EDITED+44(1),WORK
         PACK  0(6,RESULT),EDITED+6(11)
         PACK  5(8,RESULT),EDITED+16(15)
         PACK  12(8,RESULT),EDITED+30(15)
         RTLEAVE
*
* Multiplies the halves by FACTOR and adds CARRY, each of either sign.
MULTIPLY LA    INDEX,ALLHALVS
NEXTHALF L     LOW,HALVES-4(INDEX)
         MR    HIGH,FACTOR
         LTR   CARRY,CARRY
         BNM   *+6
         BCTR  HIGH,0
         ALR   LOW,CARRY
         BC    12,*+8
         AL    HIGH,=F'1'
         STH   LOW,HALVES-2(INDEX)
         SRDA  HIGH,16
         LR    CARRY,LOW
         S     INDEX,=F'4'
         BP    NEXTHALF
         BR    R14
*
BILLION  DC    F'1000000000'
PATTERN  DC    C'0',63X'20'
         LTORG
WORK     DS    D
HALVES   DS    8F                  a halfword at the end of each
ALLHALVS EQU   *-HALVES
FIELD    DS    XL32
EDITED   DS    CL64
         END
