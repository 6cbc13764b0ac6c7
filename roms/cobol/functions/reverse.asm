* Reverses the text that is the operand.
         COPY  FNDEFS
LEFT     EQU   R1
RIGHT    EQU   R2
*
$CREVRSS CSECT
$CREVERS CBENTER
         LM    LEFT,RIGHT,0(R1)
         AR    RIGHT,LEFT
EXCHANGE BCTR  RIGHT,0
         CR    LEFT,RIGHT
         BNL   LEAVE
         IC    R0,0(,LEFT)
         MVC   0(1,LEFT),0(RIGHT)
         STC   R0,0(,RIGHT)
         LA    LEFT,1(,LEFT)
         B     EXCHANGE
LEAVE    CBLEAVE
*
         LTORG
         END
