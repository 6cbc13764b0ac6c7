         TITLE 'A 1966 ACCEPT from the keyboard'
* $FKEYED is $FCARD for a job that has a keyboard: it fills R0 bytes at
* R1 from the next typed line, with spaces past column 80. When the
* lines have ended it gives the last again.
         COPY  REGS
$FKEYEDS CSECT
$FKEYED  RTENTER
         LR    R3,R1
         LR    R4,R0
         LA    R1,NEXT
         LA    R0,L'NEXT
         RTCALL $FLINE
         BNZ   ENDED
         MVC   LAST,NEXT
         B     GIVE
ENDED    RTCALL $FLACK
GIVE     LR    R1,R3
         LR    R0,R4
         LA    R2,TEXT
         RTCALL $CGIVE
         RTLEAVE
*
TEXT     DC    A(LAST,L'LAST)
         LTORG
LAST     DC    CL80' '
NEXT     DS    CL80
         END
