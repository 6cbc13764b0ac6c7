         TITLE 'XDUMP'
* $XREGS prints the general registers. $XDUMP prints the rows of 32
* bytes that hold an area, in hexadecimal and as characters. Each first
* prints a heading, with a count of the calls and the caller's address.
         COPY  XLINKAGE
         COPY  XPAPER
ROW      EQU   32
$XDUMP   CSECT
$XDUMP   XENTER
         LR    R5,R2               the row
         LA    R6,0(R2,R3)         the end of the area
         BAL   R8,HEADING
         MVC   SUBJECT(17),=C'STORAGE 000000 TO'
         LA    R1,SUBJECT+8
         LR    R0,R5
         BAL   R9,ADDRESS
         LA    R1,SUBJECT+18
         LR    R0,R6
         BCTR  R0,0
         BAL   R9,ADDRESS
         LA    R0,SPACE2
         BAL   R8,PRINT
         N     R5,=A(-ROW)
NEXTROW  LA    R1,LINE
         LR    R0,R5
         BAL   R9,ADDRESS
         MVI   CHARS-1,C'*'
         MVC   CHARS,0(R5)
         TR    CHARS,LEGIBLE
         MVI   CHARS+ROW,C'*'
         BAL   R8,WORDS
         CR    R5,R6
         BL    NEXTROW
         BR    R10
*
$XREGS   XENTER
         BAL   R8,HEADING
         MVC   SUBJECT(9),=C'REGISTERS'
         LA    R0,SPACE2
         BAL   R8,PRINT
         LA    R5,XREGS
         MVC   LINE(8),=C'REGS 0-7'
         BAL   R8,WORDS
         MVC   LINE(9),=C'REGS 8-15'
         BAL   R8,WORDS
         BR    R10
*
* Begins the heading. This and the next two return by R8.
HEADING  AP    CALLS,=P'1'
         MVC   LINE(14),=C'XDUMP       AT'
         MVC   LINE+5(6),=X'402020202120'
         ED    LINE+5(6),CALLS
         LA    R1,LINE+15
         LR    R0,R14
         SH    R0,=Y(XBEFORE)
         BAL   R9,ADDRESS
         BR    R8
*
* Adds the row at R5 to the line, moves R5 past it, and prints.
WORDS    LA    R1,HEX
         LA    R2,ROW/4
WORD     MVC   BYTES(4),0(R5)
         UNPK  0(9,R1),BYTES(5)
         TR    0(8,R1),DIGITS-C'0'
         MVI   8(R1),C' '
         LA    R1,9(,R1)
         LA    R5,4(,R5)
         BCT   R2,WORD
         LA    R0,SPACE1
* Prints the line after the motion in R0, and clears it.
PRINT    LA    R2,LINE
         LA    R3,L'LINE
         L     R15,=V($XLINE)
         BALR  R9,R15
         MVC   LINE,BLANK
         BR    R8
*
* Puts the address in R0 at R1, with a blank after it. Returns by R9.
ADDRESS  ST    R0,BYTES
         UNPK  0(7,R1),BYTES+1(4)
         TR    0(6,R1),DIGITS-C'0'
         MVI   6(R1),C' '
         BR    R9
*
         LTORG
BYTES    DS    2F
CALLS    DC    PL3'0'
DIGITS   DC    C'0123456789ABCDEF'
BLANK    DC    C' '                spreads into LINE
LINE     DC    CL120' '
SUBJECT  EQU   LINE+23
HEX      EQU   LINE+11
         ORG   LINE+85
CHARS    DS    CL(ROW)
         ORG
LEGIBLE  DC    256C'.'
         ORG   LEGIBLE+C' '
         DC    C' '
         ORG   LEGIBLE+C'a'
         DC    C'abcdefghi.......jklmnopqr........stuvwxyz'
         ORG   LEGIBLE+C'A'
         DC    C'ABCDEFGHI.......JKLMNOPQR........STUVWXYZ'
         ORG   LEGIBLE+C'0'
         DC    C'0123456789'
         ORG
         END
