         TITLE 'ACCEPT from the reader'
* $FCARD fills R0 bytes at R1 from the next card or typed line, with
* spaces past column 80. When they have ended it gives the last again.
         COPY  REGS
$FCARDS  CSECT
$FCARD   RTENTER
         LR    R2,R1
         LR    R3,R0
         LA    R1,NEXT
         LA    R0,L'NEXT
         RTCALL $FLINE
         BZ    KEEP
         LTR   R15,R15
         BNZ   GIVE
         RTCALL $FLACK
         B     GIVE
KEEP     MVC   CARD,NEXT
GIVE     LA    R4,L'CARD
PAD      CR    R3,R4
         BNH   COPY
         BCTR  R3,0
         LA    R1,0(R2,R3)
         MVI   0(R1),C' '
         B     PAD
COPY     BCTR  R3,0
         EX    R3,MOVE
         RTLEAVE
*
MOVE     MVC   0(0,R2),CARD
         LTORG
CARD     DC    CL80' '
NEXT     DS    CL80
         END
