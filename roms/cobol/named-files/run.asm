         TITLE 'What the COBOL-85 files of one run share'
* This small module is all that a program without such files links.
*
* $HFINISH closes the files that are still open, and $HCANCEL those of
* programs that have been cancelled. Both keep registers 2 to 13.
         COPY  REGS
$HFINISH CSECT
         ENTRY $HOPENED,$HCLOSER,$HCANCEL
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
         USING $HCANCEL,R15
$HCANCEL L     R1,SWEEPER
         LTR   R15,R1
         BZR   R14
         BR    R15
*
$HOPENED DC    A(0)                the file opened last
$HCLOSER DC    A(0)                $HCLOSE, which OPEN stores here
SWEEPER  DC    A(0)                and $HSWEEP
BACK     DS    A
         END
