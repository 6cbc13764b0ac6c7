* XDECO, XDECI, XHEXO and XHEXI. A row has the number, the condition
* code, and how far register 1 has gone along the card.
NUMBERS  CSECT
         USING NUMBERS,R15         any register may be the base
NEXT     XREAD CARD,80
         BNZ   DONE
         LA    R0,77
         CLI   CARD,C'X'
         BE    HEX
         XDECI R0,CARD+1
         B     SHOW
HEX      XHEXI R0,CARD+1
SHOW     XDECO R0,LINE+1           the condition code is kept
         XHEXO R0,LINE+14
         BALR  R2,0
         SLL   R2,2
         SRL   R2,30
         LA    R3,12
         XDECO R2,LINE+10(R3)
         S     R1,=A(CARD)
         XDECO R1,LINE+34
         LA    R4,46
         XPRNT LINE,(R4)
         B     NEXT
DONE     L     R0,=X'80000000'
         XDECO R0,LINE+1
         XPRNT LINE,13
         XPRNT CARD+40,4           the end leaves the area alone
         BR    R14
LINE     DC    CL80' '
CARD     DS    CL80
         YREGS
         END
