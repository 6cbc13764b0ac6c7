         TITLE 'DISPLAY on the printer'
* $FPRINT prints R0 bytes from R1, at most 132, as a line on SYSLST.
* It keeps registers 2 to 13, and does not wait for the printer.
*
* The paper moves before the line, as it does under AFTER ADVANCING, so
* that a DISPLAY and a WRITE never meet on one line. The two commands
* are chained only under our own supervisor, which takes up a chain
* that a hole in channel 9 or 12 has ended.
         COPY  REGS
         COPY  CCBMAP
         COPY  COMREG
$FPRINT  CSECT
         ENTRY $FSTRUCK
         USING $FPRINT,R15
         STM   R2,R3,KEPT
         LR    R2,R1
         WAIT  PRINTER             the last line has left LINE
         LTR   R3,R0
         BP    COPY
         LA    R2,=C' '            a channel cannot move no bytes
         LA    R3,1
COPY     STH   R3,PRINT+6
         BCTR  R3,0
         EX    R3,MOVE
         L     R2,=V($IPAPER)
         TS    0(R2)               the run's first line needs no space
         BZ    STRIKE
         COMRG
         CLC   COMMARK-COMREG(4,R1),=C'S360'
         BE    CHAINED
         EXCP  CARRIAGE
         B     STRIKE
CHAINED  MVC   PRINTER+CCBCCW-CCBMAP(3),=AL3(BOTH)
STRIKE   EXCP  PRINTER
         LM    R2,R3,KEPT
         BR    R14
*
* $FSTRUCK waits until the last line has been printed.
         USING $FSTRUCK,R15
$FSTRUCK WAIT  PRINTER
         BR    R14
         USING $FPRINT,R15
*
MOVE     MVC   LINE(0),0(R2)
CARRIAGE CCB   SYSLST,SPACE
PRINTER  CCB   SYSLST,PRINT,X'8000' posted, for the first WAIT
SPACE    CCW   X'0B',LINE,X'20',1
BOTH     CCW   X'0B',LINE,X'60',1
PRINT    CCW   X'01',LINE,X'20',1
         LTORG
KEPT     DS    2F
LINE     DS    CL132
         END
