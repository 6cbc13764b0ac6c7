* Copies cards to a tape on SYS004, with a checkpoint on SYS005 after
* each. A card that begins with X cancels the job. At the end it prints
* its count of cards, and the tape.
COPIER   START 0
BEGIN    BALR  12,0
         USING *,12
         SR    7,7
         LE    2,=E'0'
NEXT     EXCP  READER
         WAIT  READER
         TM    READER+2,X'40'
         BO    LIST
         CLI   CARD,C'X'
         BE    GIVEUP
         EXCP  TAPE
         WAIT  TAPE
         LA    7,1(7)
         AE    2,=E'1'
         CHKPT SYS005,NEXT
         B     NEXT
GIVEUP   CANCEL
LIST     NUM   'CARDS',7
         STE   2,WORD
         SR    7,7
         IC    7,WORD+1
         SRL   7,4
         NUM   'IN FLOATING POINT',7
         MVC   TAPE+9(3),=AL3(REWIND)
         EXCP  TAPE
         WAIT  TAPE
         MVC   TAPE+9(3),=AL3(READ)
BLOCK    EXCP  TAPE
         WAIT  TAPE
         TM    TAPE+4,1
         BO    DONE
         EXCP  PAPER
         WAIT  PAPER
         B     BLOCK
DONE     EOJ
WORD     DC    F'0'
READER   CCB   SYSIPT,READ
TAPE     CCB   SYS004,WRITE
PAPER    CCB   SYSLST,PRINT
READ     CCW   2,CARD,0,80
WRITE    CCW   1,CARD,0,80
PRINT    CCW   9,CARD,X'20',80
REWIND   CCW   X'1F',0,X'60',1
         CCW   7,0,X'20',1
CARD     DS    CL80
         COPY  SHOW
         END   BEGIN
