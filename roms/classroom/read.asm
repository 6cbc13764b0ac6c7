         TITLE 'XREAD'
* Fills the area from the next card or typed line, and sets the
* condition code to 0. At the end of the input it leaves the area alone
* and sets 1. To read on after that is a failure.
         COPY  XLINKAGE
$XREAD   CSECT
$XREAD   XENTER
         CLI   HASENDED,0
         BNE   PASTEND
         NI    XCODE,X'FF'-XCODEBIT
         LA    R0,L'LINE
         LA    R1,LINE
         XRTCALL $FLINE
         BNZ   ENDED
         LA    R1,L'LINE
         CR    R1,R3
         BNH   GIVE
         LTR   R1,R3
         BZR   R10
GIVE     BCTR  R1,0
         EX    R1,MOVE
         BR    R10
ENDED    MVI   HASENDED,1
         OI    XCODE,XCODE1
         BR    R10
PASTEND  XFAIL '4280I XREAD HAS ALREADY MET THE END OF THE INPUT'
*
MOVE     MVC   0(0,R2),LINE
         LTORG
HASENDED DC    X'00'
LINE     DS    CL256
         END
