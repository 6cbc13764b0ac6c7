// JOB TIMER
SET CLOCK=13/59/58
// OPTION LINK
// EXEC ASSEMBLY
* THE TIME OF DAY, A WAIT FOR THE TIMER, AND A TIMER EXIT FROM A LOOP.
TIMER    START 0
BEGIN    BALR  12,0
         USING *,12
         GETIME BINARY
         LR    2,1
         SETIME 100,EVENT
         WAIT  EVENT
         GETIME BINARY
         SR    1,2
         SRL   1,1
         NUM   'HALF THE SECONDS WAITED',1
         GETIME STANDARD
         ST    1,WORK+4
         CVB   1,WORK
         SR    0,0
         D     0,=F'100'
         NUM   'HOURS AND MINUTES',1
         STXIT IT,RING,SAVED
         SR    5,5
         SETIME 1
LOOP     LTR   5,5
         BZ    LOOP
         NUM   'SET BY THE EXIT',5
         EOJ
RING     MVI   SAVED+8+4*5+3,99
         EXIT  IT
WORK     DC    D'0'
SAVED    DS    9D
EVENT    TECB
         COPY  SHOW
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
