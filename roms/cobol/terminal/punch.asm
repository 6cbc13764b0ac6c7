         TITLE 'DISPLAY on the punch'
* $FPUNCH punches R0 bytes from R1, at most 80, as a card on SYSPCH.
* It keeps registers 2 to 13, and does not wait for the punch.
         COPY  REGS
$FPUNCH  CSECT
         USING $FPUNCH,R15
         STM   R2,R3,KEPT
         LR    R2,R1
         WAIT  PUNCH               the last card has left CARD
         MVC   CARD,BLANK
         LTR   R3,R0
         BZ    START
         BCTR  R3,0
         EX    R3,MOVE
START    EXCP  PUNCH
         LM    R2,R3,KEPT
         BR    R14
*
MOVE     MVC   CARD(0),0(R2)
PUNCH    CCB   SYSPCH,WRITE,X'8000' posted, for the first WAIT
WRITE    CCW   X'41',CARD,X'20',L'CARD
         LTORG
KEPT     DS    2F
BLANK    DC    C' '                spreads into CARD
CARD     DS    CL80
         END
