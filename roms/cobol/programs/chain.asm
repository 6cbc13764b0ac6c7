* Makes ready for CHAIN, after which the old programs never go on.
*
* Every program will start afresh, and the stack is emptied. Register 1
* returns what register 13 must hold as the new main program is called:
* the address of a save area, with a first byte that no caller has.
         COPY  REGS
         COPY  PROGROW
CHAINED  EQU   X'01'
*
$CCHAINS CSECT
         USING ROW,R2
$CCHAIN  CBENTER
         L     R2,=V($CNAMES)
         B     TESTEND
CANCEL   L     R1,ROWFRESH
         MVI   0(R1),1
         AH    R2,ROWSIZE
TESTEND  CLC   ROWSIZE,=H'0'
         BNE   CANCEL
         L     R1,=V($CTOP)
         XC    0(4,R1),0(R1)
         L     R1,FIRST
         CBLEAVE
*
         DS    0F
FIRST    DC    AL1(CHAINED),AL3(SAVEAREA)
SAVEAREA DC    18F'0'
         END
