         TITLE 'XREAD'
* Gives the area as much of the next card on SYSIPT as it has room for,
* and sets the condition code to 0. At the end of the cards it leaves
* the area alone and sets 1. To read on after that is a failure.
         COPY  XLINKAGE
         COPY  CCBMAP
$XREAD   CSECT
$XREAD   XENTER
         TM    STATUS,CCBUNEXC
         BO    PASTEND
         NI    XCODE,X'FF'-XCODEBIT
         EXCP  READER
         WAIT  (1)
         TM    STATUS,CCBUNEXC
         BO    ENDED
         LA    R1,L'CARD
         CR    R1,R3
         BNH   GIVE
         LTR   R1,R3
         BZR   R10
GIVE     BCTR  R1,0
         EX    R1,MOVE
         BR    R10
ENDED    OI    XCODE,XCODE1
         BR    R10
PASTEND  XFAIL '4280I XREAD HAS ALREADY MET THE END OF THE INPUT'
*
MOVE     MVC   0(0,R2),CARD
READER   CCB   SYSIPT,READ
STATUS   EQU   READER+CCBSTAT-CCBMAP
READ     CCW   X'02',CARD,X'20',L'CARD
         LTORG
CARD     DS    CL80
         END
