// JOB CHAIN
// OPTION LINK
// EXEC ASSEMBLY
* TWO PHASES IN ONE PLACE, WHICH PUNCH THEIR OWN PHASE CARDS.
         PUNCH ' PHASE ONE,S'
A        START 0
         BALR  12,0
         USING *,12
         LA    7,11
         NUM   'IN ONE',7
         FETCH TWO
         COPY  SHOW
         END
/*
// EXEC ASSEMBLY
         PUNCH ' PHASE TWO,S'
B        START 4096
         DC    H'0'
BEGIN    BALR  12,0
         USING *,12
         NUM   'IN TWO, R7 IS KEPT',7
         EOJ
         COPY  SHOW
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
