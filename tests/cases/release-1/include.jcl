// JOB INCLUDE
* DERIVED: CBTAKE GIVES AN ADDRESS ABOVE THE PROGRAM
// OPTION LINK
// EXEC ASSEMBLY
TAKER    CSECT
         BALR  12,0
         USING *,12
         LA    2,8
         L     15,=V(CBTAKE)
         BALR  14,15
         LA    12,0(,12)
         CR    1,12
         BH    TAKEN
         CANCEL
TAKEN    EOJ
         END
/*
 INCLUDE CBTAKE
 INCLUDE CBMOVES
// EXEC LNKEDT
// EXEC
/&
