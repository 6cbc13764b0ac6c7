// JOB STEPS
// OPTION LINK
// EXEC ASSEMBLY
* Prints the job's date if the first program switch is on.
TODAY    START 0
BEGIN    BALR  12,0
         USING *,12
         COMRG
         MVC   LINE(8),=CL8'NO DATE'
         TM    23(1),X'80'
         BZ    PRINT
         MVC   LINE(8),0(1)
PRINT    EXCP  PAPER
         WAIT  PAPER
         EOJ
PAPER    CCB   SYSLST,WRITE
WRITE    CCW   9,LINE,X'20',8
LINE     DS    CL8
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
// DATE 04/07/64
// UPSI 1
// EXEC
/&
