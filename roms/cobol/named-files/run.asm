         TITLE 'What the COBOL-85 files of one run share'
* This small module is all that a program without such files links.
*
* $HFINISH closes the files that are still open, and keeps registers 2
* to 13.
         COPY  REGS
$HFINISH CSECT
         ENTRY $HOPENED,$HCLOSER
         USING $HFINISH,R15
         ST    R14,BACK
NEXT     L     R14,BACK
         L     R1,$HOPENED
         LTR   R1,R1
         BZR   R14
         SR    R0,R0
         L     R15,$HCLOSER
         BALR  R14,R15
         USING *,R14
         L     R15,=A($HFINISH)
         DROP  R14
         B     NEXT
*
$HOPENED DC    A(0)                the file opened last
$HCLOSER DC    A(0)                $HCLOSE, which OPEN stores here
BACK     DS    A
         END
