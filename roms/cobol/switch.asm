* Sets the UPSI switches whose bits are in register 0 as they are in
* register 1.
         COPY  REGS
         COPY  COMREG
$CUPSI   CSECT
$CSWITCH CBENTER
         LR    R2,R1
         COMRG
         IC    R14,COMUPSI-COMREG(,R1)
         OR    R14,R0
         XR    R14,R0
         OR    R14,R2
         STC   R14,SWITCHES
         MVCOM COMUPSI-COMREG,1,SWITCHES
         CBLEAVE
*
SWITCHES DS    X
         END
