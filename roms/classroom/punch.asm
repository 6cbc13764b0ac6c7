         TITLE 'XPNCH'
* Punches the first 80 bytes of the area, or as many as it has.
         COPY  XLINKAGE
COLUMNS  EQU   80
$XPNCH   CSECT
$XPNCH   XENTER
         LA    R0,COLUMNS
         CR    R0,R3
         BNH   PUNCH
         LR    R0,R3
PUNCH    LR    R1,R2
         XRTCALL $FPUNCH
         BR    R10
         END
