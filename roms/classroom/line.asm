         TITLE 'A line on the printer'
* $XLINE gives the carriage the command in R0, and then prints R3 bytes
* from R2 on SYSLST. What the line has no room for goes on the next.
* It changes R0 to R3, and returns by R9.
*
* The paper moves before a line, as for DISPLAY. On the run's first
* line it moves one line less, and no new page is needed.
         COPY  REGS
         COPY  XPAPER
$XLINE   CSECT
         USING $XLINE,R15
         STC   R0,MOTION
TRIM     LTR   R3,R3
         BZ    FIRST
         LA    R1,0(R2,R3)
         BCTR  R1,0
         TM    0(R1),X'FF'-C' '    a blank, or storage never set
         BNZ   FIRST
         BCTR  R3,0
         B     TRIM
FIRST    L     R1,=V($IPAPER)
         TS    0(R1)
         BNZ   FEED
         CLI   MOTION,SPACE3
         BH    PART
         CLI   MOTION,SPACE1
         BNH   PART
         SH    R0,=Y(SPACE2-SPACE1)
         STC   R0,MOTION
FEED     CLI   MOTION,NOSPACE
         BE    PART
         EXCP  CARRIAGE
         WAIT  (1)
PART     LA    R1,L'LINE
         CR    R1,R3
         BNH   COPY
         LR    R1,R3
COPY     MVC   LINE,BLANK
         SR    R3,R1
         SH    R1,=H'1'
         BM    STRIKE
         EX    R1,MOVE
         LA    R2,1(R1,R2)
STRIKE   EXCP  PRINTER
         WAIT  (1)
         MVI   MOTION,SPACE1
         LTR   R3,R3
         BP    FEED
         BR    R9
*
MOVE     MVC   LINE(0),0(R2)
CARRIAGE CCB   SYSLST,MOTION
PRINTER  CCB   SYSLST,PRINT
MOTION   CCW   SPACE1,LINE,X'20',1
PRINT    CCW   X'01',LINE,X'20',L'LINE
         LTORG
BLANK    DC    C' '                spreads into LINE
LINE     DS    CL132
         END
