         TITLE 'XPRNT'
* A line's first byte is a carriage control. Many programs were written
* for simulators that print it instead. So once a line begins with what
* can be no control, that line and all later ones are printed whole,
* and the console says so. So too for a number or a rule, unless the
* program has shown that it means controls. What the macro knows of
* this comes as its register.
         COPY  XLINKAGE
         COPY  XPAPER
UNSAID   EQU   0
CONTROL  EQU   4*1
WHOLE    EQU   4*2
LIKELY   EQU   4*3
$XPRNT   CSECT
$XPRNT   XENTER
         LTR   R4,R4
         BZ    CHOOSE
         CH    R4,=Y(LIKELY)
         BNE   SETTLE
         CLI   READING,UNSAID
         BNE   CHOOSE
SETTLE   STC   R4,READING
CHOOSE   LA    R0,SPACE1
         LTR   R3,R3
         BZ    PRINT
         CLI   READING,WHOLE
         BE    PRINT
         LA    R5,CONTROLS
SEEK     CLC   0(1,R2),0(R5)
         BE    FOUND
         LA    R5,2(,R5)
         C     R5,=A(CONTEND)
         BL    SEEK
         CLI   READING,CONTROL
         BE    STRIP
TEXT     MVI   READING,WHOLE
         LA    R0,L'NOTICE
         LA    R1,NOTICE
         XRTCALL $FTYPE
         B     CHOOSE
*
FOUND    IC    R0,1(,R5)
         CLI   READING,UNSAID
         BNE   STRIP
         CLI   0(R2),C' '
         BNH   STRIP
         CH    R3,=H'133'          a control and a printer's line
         BE    MEANT
         CH    R3,=H'121'
         BE    MEANT
         LA    R5,1                the next byte to look at
NEXT     CR    R5,R3
         BNL   STRIP
         LA    R6,0(R5,R2)
         LA    R5,1(,R5)
         CLI   0(R6),C' '
         BE    NEXT
         CLI   0(R6),C'0'
         BNL   NUMBER
         CLI   0(R6),C'a'
         BNL   MEANT
         CLI   1(R2),C'.'
         BE    TEXT
         CLI   1(R2),C','
         BE    TEXT
         CLI   1(R2),C'-'
         BE    TEXT
         B     STRIP
NUMBER   CH    R5,=H'3'            XDECO leaves at least two blanks
         BNH   TEXT
         B     STRIP
MEANT    MVI   READING,LIKELY
STRIP    LA    R2,1(,R2)
         BCTR  R3,0
PRINT    L     R15,=V($XLINE)
         BALR  R9,R15
         BR    R10
*
         LTORG
CONTROLS DC    C' ',AL1(SPACE1)
         DC    X'00',AL1(SPACE1)   storage never set
         DC    C'0',AL1(SPACE2)
         DC    C'-',AL1(SPACE3)
         DC    C'1',AL1(NEWPAGE)
         DC    C'+',AL1(NOSPACE)
CONTEND  EQU   *
READING  DC    AL1(UNSAID)
NOTICE   DC    C'XPRNT: A LINE HAS NO CARRIAGE CONTROL, SO LINES NOW PRX
               INT WHOLE. CTLCHR=YES OR NO CHOOSES'
         END
