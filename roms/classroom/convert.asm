         TITLE 'XDECO, XDECI, XHEXO and XHEXI'
* Numbers between a register and characters. The two that scan pass
* over blanks, and leave register 1 at the first character not taken.
* They set the condition code by the number's sign, or to 3 if there is
* no number, and then leave the register as it was.
         COPY  XLINKAGE
DECIMALS EQU   9                   the most digits that XDECI takes
HEXES    EQU   8
$XDECO   CSECT
$XDECO   XENTER
         L     R0,XREGS(R4)
         CVD   R0,PACKED
         MVC   EDITED,=X'402020202020202020202120'
         LA    R1,EDITED+L'EDITED-1
         EDMK  EDITED,PACKED+2
         BNM   EDITEND
         BCTR  R1,0
         MVI   0(R1),C'-'
EDITEND  MVC   0(L'EDITED,R2),EDITED
         BR    R10
*
$XHEXO   XENTER
         LA    R1,XREGS(R4)
         UNPK  EDITED(HEXES+1),0(5,R1)
         TR    EDITED(HEXES),DIGITS-C'0'
         MVC   0(HEXES,R2),EDITED
         BR    R10
*
* R5 has the number so far, R6 points at the sign, and R7 counts.
$XDECI   XENTER
         BAL   R9,BLANKS
         LR    R6,R2
         CLI   0(R2),C'-'
         BE    SIGNED
         CLI   0(R2),C'+'
         BNE   DIGIT
SIGNED   LA    R2,1(,R2)
DIGIT    CLI   0(R2),C'0'
         BL    DECEND
         CLI   0(R2),C'9'
         BH    DECEND
         IC    R1,0(,R2)
         N     R1,=F'15'
         MH    R5,=H'10'
         ALR   R5,R1
         LA    R7,1(,R7)
         B     SIGNED
DECEND   CH    R7,=Y(DECIMALS)
         BH    NONE
         CLI   0(R6),C'-'
         BNE   SCANNED
         LCR   R5,R5
SCANNED  LTR   R7,R7
         BZ    NONE
         ST    R2,XREGS+4*R1
         ST    R5,XREGS(R4)
         LTR   R5,R5
         BALR  R0,0
         ST    R0,XCODE
         BR    R10
NONE     ST    R2,XREGS+4*R1
         OI    XCODE,XCODE3
         BR    R10
*
$XHEXI   XENTER
         BAL   R9,BLANKS
HEX      LA    R1,L'DIGITS
SEEK     BCTR  R1,0
         LA    R6,DIGITS(R1)
         CLC   0(1,R2),0(R6)
         BE    FOUND
         LTR   R1,R1
         BP    SEEK
         B     SCANNED
FOUND    SLL   R5,4
         OR    R5,R1
         LA    R2,1(,R2)
         LA    R7,1(,R7)
         CH    R7,=Y(HEXES)
         BL    HEX
         B     SCANNED
*
* Moves R2 to a character that is not blank, and clears R5 and R7.
BLANKS   SR    R5,R5
         SR    R7,R7
BLANK    CLI   0(R2),C' '
         BNER  R9
         LA    R2,1(,R2)
         B     BLANK
*
         LTORG
PACKED   DS    D
EDITED   DS    CL12
DIGITS   DC    C'0123456789ABCDEF'
         END
