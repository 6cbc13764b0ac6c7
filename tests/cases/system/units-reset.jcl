// JOB UNITS
// OPTION LINK
// EXEC ASSEMBLY
* WRITES A BLOCK ON SYS004, THEN COUNTS THE BLOCKS BEHIND IT.
COUNT    START 0
BEGIN    BALR  12,0
         USING *,12
         EXCP  TAPE
         WAIT  TAPE
         MVC   TAPE+9(3),=AL3(AGAIN)
         EXCP  TAPE
         WAIT  TAPE
         MVC   TAPE+9(3),=AL3(READ)
         SR    2,2
NEXT     EXCP  TAPE
         WAIT  TAPE
         TM    TAPE+4,1
         BO    DONE
         LA    2,1(2)
         B     NEXT
DONE     MVC   TAPE+9(3),=AL3(BACK)
         EXCP  TAPE
         WAIT  TAPE
         NUM   'BLOCKS',2
         EOJ
TAPE     CCB   SYS004,WRITE
WRITE    CCW   1,BLOCK,X'60',20
         CCW   X'1F',0,X'20',1
AGAIN    CCW   7,0,X'20',1
READ     CCW   2,BLOCK,X'20',20
BACK     CCW   X'2F',0,X'20',1
BLOCK    DC    CL20'A BLOCK'
         COPY  SHOW
         END   BEGIN
/*
// EXEC LNKEDT
ASSGN SYS004,X'185'
// EXEC
// EXEC
// ASSGN SYS004,X'186'
// EXEC
// RESET PROG
// EXEC
// MTC BSR,SYS004,2
// EXEC
/&
