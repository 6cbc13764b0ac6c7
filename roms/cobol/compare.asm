* Alphanumeric comparisons that are long, or whose lengths vary.
*
* Register 1 addresses four words: the address and the length of each
* operand. The result is the condition code that CLC would set.
         COPY  REGS
LEFT     EQU   R3
LEFTLEN  EQU   R4
RIGHT    EQU   R5
RIGHTLEN EQU   R6
*
$CCOMPS  CSECT
*
* Compares as if the shorter operand were padded with blanks.
$CCOMP   CBENTER RIGHTLEN
         LM    LEFT,RIGHTLEN,0(R1)
         LR    R0,LEFTLEN
         SR    LEFTLEN,RIGHTLEN    how much longer the left one is
         BNP   *+6
         LR    R0,RIGHTLEN
         CBLONG CLC,LEFT,RIGHT,R0,STOP=SETTLED
         LPR   R0,LEFTLEN
         LTR   LEFTLEN,LEFTLEN
         BZ    SETTLED
         BM    RIGHTON
LEFTON   CLI   0(LEFT),C' '
         BNE   SETTLED
         LA    LEFT,1(,LEFT)
         BCT   R0,LEFTON
         B     SETTLED
RIGHTON  CLC   =C' ',0(RIGHT)
         BNE   SETTLED
         LA    RIGHT,1(,RIGHT)
         BCT   R0,RIGHTON
SETTLED  CBLEAVE
*
* Compares as if the right operand were repeated without end.
$CCOMPR  CBENTER RIGHTLEN
         LM    LEFT,RIGHTLEN,0(R1)
         LR    R0,LEFTLEN
         SR    LEFTLEN,RIGHTLEN
         BNP   *+6
         LR    R0,RIGHTLEN
         CBLONG CLC,LEFT,RIGHT,R0,STOP=SETTLED
         L     RIGHT,0(,R1)        the part compared is now the pattern
         CBLONG CLC,LEFT,RIGHT,LEFTLEN,STOP=SETTLED
         CR    R0,R0
         B     SETTLED
         END
