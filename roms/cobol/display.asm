* Gathers the text of DISPLAY statements into lines.
*
* Register 1 addresses a text, and register 0 has its length. Register 2
* has the width of a line, plus one of the endings below.
         COPY  REGS
KEEPOPEN EQU   X'100'              the line does not end with this text
FLUSH    EQU   X'200'              it ends, unless it is empty
*
LINE     DSECT
OUTPUT   DS    A                   the routine that writes it
FILLED   DS    F
SHOWN    DS    F                   how much of that has been a prompt
BUFFER   DS    CL132
*
FROM     EQU   R3
LEFT     EQU   R4
WIDTH    EQU   R5
THIS     EQU   R6
BASE     EQU   R7
LINK     EQU   R8
*
$CLINES  CSECT
         USING LINE,THIS
*
* Returns the text of the printer's open line that has not been a
* prompt yet, which it is from now on.
$CUNSEEN CBENTER THIS
         LA    THIS,PRINTER
         L     R1,SHOWN
         L     R0,FILLED
         ST    R0,SHOWN
         SR    R0,R1
         LA    R1,BUFFER(R1)
         CBLEAVE
*
* Ends the console's line, unless it is empty.
$CENDLOG CBENTER LINK
         SR    R0,R0
         LA    R2,FLUSH
         LA    THIS,CONSOLE
         B     GATHER
*
$CTYPE   CBENTER LINK
         LA    THIS,CONSOLE
         B     GATHER
*
$CPRINT  CBENTER LINK
         LA    THIS,PRINTER
GATHER   LR    BASE,R15
         DROP  R15
         USING $CLINES,BASE
         LR    FROM,R1
         LR    LEFT,R0
         LA    WIDTH,X'FF'
         NR    WIDTH,R2
         SR    R2,WIDTH            the ending
MORE     LTR   LEFT,LEFT
         BNP   GATHERED
         C     WIDTH,FILLED
         BH    *+8
         BAL   LINK,WRITE
         L     R1,FILLED
         LR    R15,WIDTH
         SR    R15,R1
         CR    R15,LEFT
         BNH   *+6
         LR    R15,LEFT
         SR    LEFT,R15
         LA    R0,0(R15,R1)
         ST    R0,FILLED
         LA    R1,BUFFER(R1)
         CBLONG MVC,R1,FROM,R15
         B     MORE
GATHERED C     R2,=A(KEEPOPEN)
         BE    LEAVE
         BL    ENDLINE
         OC    FILLED,FILLED
         BZ    LEAVE
ENDLINE  BAL   LINK,WRITE
LEAVE    CBLEAVE
*
WRITE    LA    R1,BUFFER
         L     R0,FILLED
         XC    FILLED(L'FILLED+L'SHOWN),FILLED
         L     R15,OUTPUT
         BALR  R14,R15
         BR    LINK
*
         LTORG
PRINTER  DC    V($FPRINT),2F'0'
         DS    CL132
CONSOLE  DC    V($FTYPE),2F'0'
         DS    CL132
         END
