         TITLE 'WTO'
* The area begins with a halfword length. The macro's register is the
* number of bytes before the text: 2 for TEXT=, and 4 for a list, whose
* length counts them too.
         COPY  XLINKAGE
LIST     EQU   4
LONGEST  EQU   255
$WTO     CSECT
$WTO     XENTER
         SRL   R4,2
         MVC   LENGTH,0(R2)
         LH    R3,LENGTH
         AR    R2,R4
         CH    R4,=Y(LIST)
         BNE   CHECK
         SR    R3,R4
CHECK    CL    R3,=A(LONGEST)
         BH    WRONG
TRIM     LTR   R0,R3
         BZ    TYPE
         BCTR  R3,0
         LA    R1,0(R2,R3)
         TM    0(R1),X'FF'-C' '    a blank, or storage never set
         BZ    TRIM
TYPE     LR    R1,R2
         XRTCALL $FTYPE
         BR    R10
WRONG    XFAIL '4281I THE TEXT OF WTO IS NOT 0 TO 255 BYTES LONG'
         LTORG
LENGTH   DS    H
         END
