         TITLE 'What the COBOL-85 files of one run share'
* This small module is all that a program without such files links.
*
* CHFINISH closes the files that are still open, and keeps registers 2
* to 13.
         COPY  REGS
CHFINISH CSECT
         ENTRY CHOPENED,CHCLOSER
         USING CHFINISH,R15
         ST    R14,BACK
NEXT     L     R14,BACK
         L     R1,CHOPENED
         LTR   R1,R1
         BZR   R14
         SR    R0,R0
         L     R15,CHCLOSER
         BALR  R14,R15
         USING *,R14
         L     R15,=A(CHFINISH)
         DROP  R14
         B     NEXT
*
CHOPENED DC    A(0)                the file opened last
CHCLOSER DC    A(0)                CHCLOSE, which OPEN stores here
BACK     DS    A
         END
