* Counts the blanks at one end of a text. The operands are the text,
* and an integer for the count.
         COPY  FNDEFS
AT       EQU   R3
LEFT     EQU   R4
STRIDE   EQU   R5
*
$CTRIMS  CSECT
         USING OPERANDS,R1
*
$CLEADER CBENTER STRIDE
         LM    AT,LEFT,FIRST
         LA    STRIDE,1
         B     COUNT
*
$CTRAILR CBENTER STRIDE
         LM    AT,LEFT,FIRST
         L     STRIDE,=F'-1'
         AR    AT,LEFT
         AR    AT,STRIDE
COUNT    LTR   R0,LEFT
         BNP   COUNTED
BLANK    CLI   0(AT),C' '
         BNE   COUNTED
         AR    AT,STRIDE
         BCT   LEFT,BLANK
COUNTED  SR    R0,LEFT
         L     R2,SECOND
         ST    R0,0(,R2)
         CBLEAVE
*
         LTORG
         END
