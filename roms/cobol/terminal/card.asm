         TITLE 'ACCEPT from the reader'
* $FCARD fills R0 bytes at R1 from the next card on SYSIPT, with spaces
* past column 80. When the cards have ended it gives the last again.
* It keeps registers 2 to 13.
         COPY  REGS
         COPY  CCBMAP
$FCARD   CSECT
         USING $FCARD,R15
         STM   R2,R4,KEPT
         LR    R2,R1
         LR    R3,R0
         TM    STATUS,CCBUNEXC     nothing is read after the end
         BO    GIVE
         EXCP  READER
         WAIT  (1)
         TM    STATUS,CCBUNEXC
         BO    GIVE
         MVC   CARD,NEXT
GIVE     LA    R4,L'CARD
PAD      CR    R3,R4
         BNH   COPY
         BCTR  R3,0
         LA    R1,0(R2,R3)
         MVI   0(R1),C' '
         B     PAD
COPY     BCTR  R3,0
         EX    R3,MOVE
         LM    R2,R4,KEPT
         BR    R14
*
MOVE     MVC   0(0,R2),CARD
READER   CCB   SYSIPT,READ
STATUS   EQU   READER+CCBSTAT-CCBMAP
READ     CCW   X'02',NEXT,X'20',L'NEXT
         LTORG
CARD     DC    CL80' '
NEXT     DS    CL80
KEPT     DS    3F
         END
