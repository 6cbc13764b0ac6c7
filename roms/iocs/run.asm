         TITLE 'What the files of one run share'
* This small module is all of IOCS that a program without files links.
*
* $IFINISH closes the files that are still open, and keeps registers 2
* to 13. A table that an overlay has covered ends the chain.
         COPY  REGS
         COPY  DTF
$IFINISH CSECT
         ENTRY $IFILES,$IPAPER
         USING $IFINISH,R15
         USING DTF,R1
         ST    R14,BACK
NEXT     L     R14,BACK
         L     R1,$IFILES
         LTR   R1,R1
         BZR   R14
         CLC   DTFMARK+1(3),=C'DTF'
         BNER  R14
         MVC   $IFILES,DTFCHAIN
         L     R15,CLOSER
         BALR  R14,R15
         USING *,R14
         L     R15,=A($IFINISH)
         DROP  R14
         B     NEXT
*
         LTORG
$IFILES  DC    A(0)                the file opened last
CLOSER   DC    A(0)                $ICLOSE, which OPEN stores here
BACK     DS    A
$IPAPER  DC    X'00'               X'FF' once a printer has been used
         END
