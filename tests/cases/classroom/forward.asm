* Lengths that are defined later, EQU with a length, and a named DROP.
FORWARD  CSECT
FORWARD  AMODE 24
FORWARD  RMODE ANY
         USING FORWARD,12
         LR    12,15
         LA    2,LAST-COPY
         XDECO 2,LINE+1
         XPRNT LINE,L'WHOLE
         XPRNT STARS,L'STARS+WIDTH
         B     DONE
DONE     DROP  12
         BR    14
LINE     DC    CL13' '
WHOLE    EQU   LINE,13
STARS    DC    C' ',(WIDTH)C'*'
TABLE    DC    F'1,2,3'
COUNT    EQU   (COPY-TABLE)/4
COPY     DS    (COUNT+1)F
LAST     EQU   *
WIDTH    EQU   HALF*2
HALF     EQU   3
         END
