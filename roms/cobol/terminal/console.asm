         TITLE 'DISPLAY and ACCEPT on the console'
* $FTYPE types R0 bytes from R1 as a line on SYSLOG. $FREPLY fills R0
* bytes at R1 with the operator's next line, and then with spaces.
* R0 may be zero. Both keep registers 2 to 13.
         COPY  REGS
         COPY  CCBMAP
TYPE     EQU   X'09'               write, and return the carrier
READ     EQU   X'0A'
$FTYPE   CSECT
         ENTRY $FREPLY
         USING $FTYPE,R15
         LTR   R0,R0
         BP    TYPELINE
         LA    R1,=C' '            a channel cannot move no bytes
         LA    R0,1
TYPELINE ST    R1,COMMAND
         MVI   COMMAND,TYPE
         STH   R0,COMMAND+6
         EXCP  CONSOLE
         WAIT  (1)
         BR    R14
*
         USING $FREPLY,R15
$FREPLY  LTR   R0,R0
         BP    ASK
         LA    R1,UNWANTED
         LA    R0,1
ASK      ST    R1,COMMAND
         MVI   COMMAND,READ
         STH   R0,COMMAND+6
AGAIN    L     R1,COMMAND
         LH    R0,COMMAND+6
BLANK    MVI   0(R1),C' '
         LA    R1,1(,R1)
         BCT   R0,BLANK
         EXCP  CONSOLE
         WAIT  (1)
         TM    CCBSTAT-CCBMAP(R1),CCBUNEXC
         BO    AGAIN               the CANCEL key takes a line back
         BR    R14
*
CONSOLE  CCB   SYSLOG,COMMAND
COMMAND  CCW   TYPE,0,X'20',1
         LTORG
UNWANTED DS    C
         END
