* Subtracts its second value from its first, and has SCALE scale that.
LESSEN   CSECT
         STM   14,12,12(13)
         LR    12,15
         USING LESSEN,12
         L     2,0(,1)
         S     2,4(,1)
         ST    2,REST
         ST    13,AREA+4
         LA    13,AREA
         LA    1,LIST
         L     15,=V(SCALE)
         BALR  14,15
         L     13,AREA+4
         L     14,12(,13)
         LM    0,12,20(13)
         BR    14
AREA     DC    18F'0'
REST     DS    F
LIST     DC    X'80',AL3(REST)
         DC    A(REST)             past the end of the list
         END
