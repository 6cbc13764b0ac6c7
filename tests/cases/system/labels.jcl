// JOB LABELS
SET DATE=12/30/67
// OPTION LINK
// EXEC ASSEMBLY
* PRINTS THE LABEL RECORDS THAT JOB CONTROL HAS KEPT.
LIST     START 0
BEGIN    BALR  12,0
         USING *,12
         COMRG
         L     2,COMLABEL-COMREG(1)
         USING LABELMAP,2
NEXT     SR    3,3
         IC    3,LBLSIZE
         LTR   3,3
         BZ    DONE
         CLI   LBLKIND,LBLXTENT
         BE    EXTENT
         LA    1,LBLKIND
         ST    1,WORD
         MVC   PRINT+1(3),WORD+1
         BCTR  3,0
         STH   3,PRINT+6
         EXCP  PAPER
         WAIT  PAPER
         LA    2,1(3,2)
         B     NEXT
EXTENT   MVC   WORD,LBXLOW
         BAL   4,TRACK
         NUM   '  FROM',5
         MVC   WORD,LBXHIGH
         BAL   4,TRACK
         NUM   '  TO',5
         SR    5,5
         IC    5,LBXUNIT+1
         NUM   '  ON UNIT',5
         AR    2,3
         B     NEXT
TRACK    LH    5,WORD              CYLINDER * 100 + HEAD
         MH    5,=H'100'
         AH    5,WORD+2
         BR    4
DONE     EOJ
WORD     DC    F'0'
PRINT    CCW   9,0,X'20',1
PAPER    CCB   SYSLST,PRINT
         COPY  SHOW
         COPY  COMREG
         COPY  LABELMAP
         END   BEGIN
/*
// EXEC LNKEDT
// TLBL PLAIN
// TLBL FULL,'PAY, WEEK 1',68/7,T185,1,2,3,4
// TLBL DAYS,,368
// VOL SYS004,OLD
// TPLAB 'OLD FORM         T0018500010001000101 67001 68001'
// DLBL STOCK,'STOCK FILE',99/365,ISC
// EXTENT SYS005,WRK191,4,1,10,1
// EXTENT ,,1,2,20,35
// VOL SYS006,PARTS
// DLAB 'PARTS FILE                                  1WRK192',         C
               0001,67001,68001,'SYSTEM CODE 1',SD
// XTENT 1,0,000005000,000007009,'WRK192',SYS006
// EXEC
// TLBL ONLY,'THE NEXT STEP'
// EXEC
/&
