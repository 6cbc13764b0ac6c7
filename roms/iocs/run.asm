         TITLE 'What the files of one run share'
* This small module is all of IOCS that a program without files links.
*
* IOFINISH closes the files that are still open, and keeps registers 2
* to 13. A table that an overlay has covered ends the chain.
         COPY  REGS
         COPY  DTF
IOFINISH CSECT
         ENTRY IOFILES,IOPAPER
         USING IOFINISH,R15
         USING DTF,R1
         ST    R14,BACK
NEXT     L     R14,BACK
         L     R1,IOFILES
         LTR   R1,R1
         BZR   R14
         CLC   DTFMARK+1(3),=C'DTF'
         BNER  R14
         MVC   IOFILES,DTFCHAIN
         L     R15,CLOSER
         BALR  R14,R15
         USING *,R14
         L     R15,=A(IOFINISH)
         DROP  R14
         B     NEXT
*
         LTORG
IOFILES  DC    A(0)                the file opened last
CLOSER   DC    A(0)                IOCLOSE, which OPEN stores here
BACK     DS    A
IOPAPER  DC    X'00'               X'FF' once a printer has been used
         END
