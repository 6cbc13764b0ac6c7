         TITLE 'The file assigned to a card reader'
* FCBSHAPE addresses a CCB that names its unit.
         COPY  CHDEFS
         COPY  CCBMAP
READ     EQU   X'02'
$HREADER CHMODULE
         DC    A(OPEN,CLOSE,0,0,0,NEXT)
*
OPEN     TM    FCBMODE,INPUT
         BOR   R14
         CHLEAVE 37
*
CLOSE    BR    R14
*
* The supervisor knows the end of the data only on SYSRDR and SYSIPT.
NEXT     CHPROC
         L     R1,FCBSHAPE
         MVC   READER+CCBUNIT-CCBMAP(2),CCBUNIT-CCBMAP(R1)
         EXCP  READER
         WAIT  (1)
         TM    CCBSTAT-CCBMAP(R1),CCBUNEXC
         BO    ATEND
         CLC   CARD(2),=C'/*'
         BE    ATEND
         CLC   CARD(2),=C'/&&'
         BE    ATEND
         L     R3,FCBREC
         L     R4,FCBLONG
         LA    R5,CARD
         LA    R0,L'CARD
         CR    R0,R4
         BNH   *+6
         LR    R0,R4
         ST    R0,FCBLEN
         SR    R4,R0
         CBLONG MVC,R3,R5,R0
         LTR   R4,R4
         BZ    DONE
PAD      MVI   0(R3),C' '
         LA    R3,1(,R3)
         BCT   R4,PAD
DONE     CHRETURN
ATEND    CHLEAVE 10
*
READER   CCB   SYSIPT,COMMAND
COMMAND  CCW   READ,CARD,X'20',L'CARD
CARD     DS    CL80
         END
