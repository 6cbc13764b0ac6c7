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
         LR    R0,LEFT
         B     COUNT
*
$CTRAILR CBENTER STRIDE
         LM    AT,LEFT,FIRST
         L     STRIDE,=F'-1'
         LR    R0,LEFT
         LA    R2,L'BLANKS         most of a field is often blank
         B     MANY
PASSED   SR    LEFT,R2
MANY     LR    R14,LEFT
         SR    R14,R2
         BM    FEW
         AR    R14,AT
         CLC   BLANKS,0(R14)
         BE    PASSED
FEW      AR    AT,LEFT
         AR    AT,STRIDE
COUNT    LTR   LEFT,LEFT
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
BLANKS   DC    CL16' '
         END
