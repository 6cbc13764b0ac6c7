* Alphanumeric moves that are long, or whose lengths vary.
*
* Register 1 addresses four words: the address and the length of the
* receiver, then those of the sender.
         COPY  REGS
TO       EQU   R3
ROOM     EQU   R4
FROM     EQU   R5
COUNT    EQU   R6
*
$CMOVES  CSECT
*
* Moves to the left of the receiver, and pads with blanks.
$CMOVE   CBENTER COUNT
         BAL   R2,MEASURE
         BAL   R2,COPY
         BAL   R2,PAD
         CBLEAVE
*
* Moves to the right of the receiver, for JUSTIFIED.
$CRIGHT  CBENTER COUNT
         BAL   R2,MEASURE
         A     FROM,12(,R1)
         SR    FROM,COUNT
         AR    TO,ROOM
         BAL   R2,COPY
         L     TO,0(,R1)
         BAL   R2,PAD
         CBLEAVE
*
* Repeats the sender all through the receiver.
$CFILL   CBENTER COUNT
         BAL   R2,MEASURE
         BAL   R2,COPY
         L     FROM,0(,R1)         MVC goes a byte at a time, so what
         LR    COUNT,ROOM          has been moved is moved again
         BAL   R2,COPY
         CBLEAVE
*
* Loads the list. COUNT is what will be moved, and ROOM what is over.
MEASURE  LM    TO,COUNT,0(R1)
         CR    COUNT,ROOM
         BNH   *+6
         LR    COUNT,ROOM
         LTR   COUNT,COUNT
         BNM   *+6
         SR    COUNT,COUNT
         SR    ROOM,COUNT
         BR    R2
*
* Puts ROOM blanks at TO.
PAD      LTR   COUNT,ROOM
         BNPR  R2
         MVI   0(TO),C' '
         LR    FROM,TO
         LA    TO,1(,TO)
         BCTR  COUNT,0
COPY     CBLONG MVC,TO,FROM,COUNT
         BR    R2
         END
