* Adds, subtracts and truncates wide numbers.
*
* Register 1 addresses the first operand, which the result replaces,
* and register 2 the second, which is lost. The condition code is 0
* unless the result is too large.
         COPY  REGS
         COPY  CBWIDE
INDEX    EQU   R3
CARRY    EQU   R4
OTHER    EQU   R5
*
$CWSUMS  CSECT
         USING WIDE,R1
*
$CWSUB   CBENTER OTHER
         L     OTHER,SIGN-WIDE(,R2)
         LCR   OTHER,OTHER
         B     ORDER
*
$CWADD   CBENTER OTHER
         L     OTHER,SIGN-WIDE(,R2)
*
* The operand of greater magnitude goes first, and gives the sign.
ORDER    CLC   LIMBS(ALLLIMBS),LIMBS-WIDE(R2)
         BNL   ORDERED
         L     R0,SIGN
         ST    OTHER,SIGN
         LR    OTHER,R0
         MVC   SPARE,LIMBS
         MVC   LIMBS(ALLLIMBS),LIMBS-WIDE(R2)
         MVC   LIMBS-WIDE(ALLLIMBS,R2),SPARE
ORDERED  LA    INDEX,ALLLIMBS
         SR    CARRY,CARRY
NEXTLIMB L     R0,LIMBS-WIDE-4(INDEX,R2)
         C     OTHER,SIGN
         BE    *+6
         LCR   R0,R0
         A     R0,LIMBS-4(INDEX)
         AR    R0,CARRY
         LA    CARRY,0
         BNM   NOBORROW
         A     R0,=A(RADIX)
         BCTR  CARRY,0
NOBORROW C     R0,=A(RADIX)
         BL    NOCARRY
         S     R0,=A(RADIX)
         LA    CARRY,1
NOCARRY  ST    R0,LIMBS-4(INDEX)
         S     INDEX,=F'4'
         BP    NEXTLIMB
SETTLE   OC    LIMBS(ALLLIMBS),LIMBS
         BNZ   *+10
         XC    SIGN,SIGN
         LTR   CARRY,CARRY
         CBLEAVE
*
* Drops all but the decimal places in register 0, from -45 to 44.
$CWCUT   CBENTER OTHER
         LA    R2,PLACES
         SR    R2,R0               the digits to drop
         LA    INDEX,LASTLIMB
DROPLIMB C     R2,=F'9'
         BNH   DROPPART
         XC    0(4,INDEX),0(INDEX)
         S     INDEX,=F'4'
         S     R2,=F'9'
         B     DROPLIMB
DROPPART LA    R14,1
TENFOLD  MH    R14,=H'10'
         BCT   R2,TENFOLD
         SR    R4,R4
         L     R5,0(,INDEX)
         DR    R4,R14
         MR    R4,R14              this leaves CARRY zero
         ST    R5,0(,INDEX)
         B     SETTLE
*
         LTORG
SPARE    DS    XL(ALLLIMBS)
         END
