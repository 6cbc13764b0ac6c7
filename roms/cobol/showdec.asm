* Makes the digits and the sign that DISPLAY shows for a decimal item,
* whatever it holds.
*
* Register 1 addresses the item, and register 0 has its length.
* Register 2 addresses the result. Zero has a plus sign.
         COPY  REGS
SHOWN    DSECT
DIGITS   DS    CL39                the item's are the last
SIGN     DS    C
*
SIGNED   EQU   R3                  the byte that has the sign
COUNT    EQU   R4
*
$CSHOWS  CSECT
         USING SHOWN,R2
*
* A packed item. A half-byte that is no digit shows as a letter, and
* one that is no sign as a question mark.
$CSHOWP  CBENTER COUNT
         XC    PACKED,PACKED
         LA    SIGNED,PACKED+L'PACKED
         BAL   R14,TAKE
         UNPK  SPREAD(15),PACKED(8)
         UNPK  SPREAD+14(15),PACKED+7(8)
         UNPK  SPREAD+28(13),PACKED+14(7)
         XC    SHOWN(L'SPREAD),SHOWN
         MVN   SHOWN(L'SPREAD),SPREAD
         TR    DIGITS,=C'0123456789ABCDEF'
         TR    SIGN,=C'??????????+-+-++'
         B     SETTLE
*
* A zoned item whose first byte has the sign.
$CSHOWL  CBENTER COUNT
         BAL   R14,ZONED
         B     OVERPNCH
*
* One whose last byte has it. A byte that is no digit shows as it is.
$CSHOWZ  CBENTER COUNT
         BAL   R14,ZONED
         AR    SIGNED,COUNT
OVERPNCH MVI   SIGN,C'+'
         CLI   0(SIGNED),X'A0'
         BL    SETTLE
         MVN   DIGIT,0(SIGNED)
         CLI   DIGIT,C'9'
         BH    SETTLE
         UNPK  SIGN,0(1,SIGNED)    this swaps its halves
         NI    SIGN,X'0F'
         TR    SIGN,=C'??????????+-+-++'
         MVC   0(1,SIGNED),DIGIT
SETTLE   CLI   SIGN,C'-'
         BNE   LEAVE
         CLC   DIGITS,ZEROS
         BNE   LEAVE
         MVI   SIGN,C'+'
LEAVE    CBLEAVE
*
ZONED    MVC   DIGITS,ZEROS
         LA    SIGNED,SIGN
*
* Copies the item to just before SIGNED, and leaves that at the copy.
* COUNT is one less than its length.
TAKE     SR    SIGNED,R0
         LR    COUNT,R0
         BCTR  COUNT,0
         EX    COUNT,MOVE
         BR    R14
MOVE     MVC   0(0,SIGNED),0(R1)
*
ZEROS    DC    39C'0'
DIGIT    DC    C'0'
         LTORG
PACKED   DS    XL20
SPREAD   DS    CL40
         DS    C                   UNPK's false sign
         END
