* Putting a line together in LINE, and typing or printing it. For
* services and job control. All use R0, R1 and R15, and return by R14.
*
* PUTTEXT: adds the STRING that follows the call.
PUTTEXT  SR    R15,R15
         IC    R15,0(,R14)
         LA    R1,1(,R14)
         LA    R14,2(R15,R14)
         N     R14,=F'-2'
         B     PUT
*
* PUTUNIT: adds a blank, and the unit whose class and number are at R1.
PUTUNIT  MVC   UNITNAME+4(3),=C'USE'
         SR    R15,R15
         IC    R15,1(,R1)
         CLI   0(R1),0
         BE    PUTUNIT1
         CVD   R15,DIGITS
         UNPK  UNITNAME+4(3),DIGITS
         OI    UNITNAME+6,C'0'
         B     PUTUNIT2
PUTUNIT1 CLI   1(R1),SYSUSE
         BNL   PUTUNIT2
         MH    R15,=H'3'
         LA    R15,@UNITS(R15)
         MVC   UNITNAME+4(3),0(R15)
PUTUNIT2 LA    R1,UNITNAME
         LA    R15,L'UNITNAME
         B     PUT
*
* PUTHEX: adds a blank and the last R15 digits of R0.
PUTHEX   ST    R0,DIGITS
         UNPK  HEXTEXT+1(9),DIGITS(5)
         TR    HEXTEXT+1(8),HEXTABLE-C'0'
         LA    R1,HEXTEXT+8
         SR    R1,R15
         MVI   0(R1),C' '
         LA    R15,1(,R15)
         B     PUT
*
* PUTNAME: adds the R15 bytes at R1, without their trailing blanks.
PUTNAME  LR    R0,R1
PUTNAME1 AR    R1,R15
         BCTR  R1,0
         CLI   0(R1),C' '
         LR    R1,R0
         BNE   PUT
         BCT   R15,PUTNAME1
         BR    R14
*
* PUT: adds the R15 bytes at R1, if there is room for them.
PUT      LH    R0,LINELEN
         AR    R0,R15
         CH    R0,=Y(L'LINE)
         BCR   2,R14
         ST    R2,DIGITS
         LH    R2,LINELEN
         STH   R0,LINELEN
         LA    R2,LINE(R2)
         BCTR  R15,0
         EX    R15,PUTMOVE
         L     R2,DIGITS
         BR    R14
PUTMOVE  MVC   0(0,R2),0(R1)
*
* TYPE sends the line to SYSLOG and PRINT to SYSLST. Both then empty it.
PRINT    MVI   LINECCB+CCBNUM-CCBMAP,SYSLST
         B     TYPE1
TYPE     MVI   LINECCB+CCBNUM-CCBMAP,SYSLOG
TYPE1    NC    LINELEN,LINELEN
         BCR   8,R14
         MVC   LINECCW+6(2),LINELEN
         XC    LINELEN,LINELEN
         DOIO  LINECCB
         BR    R14
*
LINECCW  CCW   WRITELN,LINE,SLI,1
DIGITS   DC    D'0'
LINECCB  CCB   SYSLOG,LINECCW,X'1000'
HEXTABLE DC    C'0123456789ABCDEF'
HEXTEXT  DC    CL10' '
UNITNAME DC    C' SYSNNN'
