* Reads a number from each line, and prints their average.
AVERAGE  CSECT
         USING AVERAGE,R12
         LR    R12,R15             the entry point becomes the base
         SR    R4,R4               the sum
         SR    R6,R6               the count
         DO    INF
           XREAD CARD,80
           DOEXIT (NZ)             the end of the input
           XDECI R3,CARD
           IF    (NO)              there is a number
             AR    R4,R3
             LA    R6,1(,R6)
           ENDIF
         ENDDO
         SRDA  R4,32
         DR    R4,R6
         XDECO R5,RESULT
         XPRNT LINE,LINELEN
         BR    R14
CARD     DS    CL80
         DC    C' '                ends a number in column 80
LINE     DC    C' THE AVERAGE IS'
RESULT   DS    CL12
LINELEN  EQU   *-LINE
         YREGS
         END   AVERAGE
