* The Gregorian calendar from 1601 to 9999, whose days are numbered
* from 1. The operand is a date, which each routine completes.
         COPY  FNDEFS
DATE     DSECT
NUMBER   DS    F
YEAR     DS    F
MONTH    DS    F
DAY      DS    F
ORDINAL  DS    F                   the day of the year
FAULT    DS    F                   which given part is wrong, or 0
LASTDAY  DS    F                   the most that the last part can be
DATESIZE EQU   *-DATE
*
THIS     EQU   R3
BEFORE   EQU   R4                  the days before the year
MONTHS   EQU   R5                  the table for the year
LINK     EQU   R6
*
$CDATES  CSECT
         USING DATE,THIS
*
* From YEAR, MONTH and DAY. NUMBER is 0 if there is a fault.
$CBYDATE RTENTER
         BAL   LINK,BEGIN
         L     R2,MONTH
         BCTR  R2,0
         CL    R2,=F'12'
         BNL   LEAVE
         MVI   FAULT+3,3
         AR    R2,R2
         LH    R0,0(R2,MONTHS)
         AR    BEFORE,R0
         LH    R1,2(R2,MONTHS)
         SR    R1,R0
         L     R2,DAY
         B     COUNT
*
* From YEAR and ORDINAL, likewise.
$CBYDAY  RTENTER
         BAL   LINK,BEGIN
         LH    R1,2*12(,MONTHS)
         L     R2,ORDINAL
COUNT    ST    R1,LASTDAY
         BCTR  R2,0
         CLR   R2,R1
         BNL   LEAVE
         LA    R2,1(BEFORE,R2)
         ST    R2,NUMBER
         MVI   FAULT+3,0
LEAVE    RTLEAVE
*
* From NUMBER. The other parts are 0 if there is no such day.
$CBYNUM  RTENTER
         L     THIS,0(,R1)
         XC    YEAR(DATESIZE-L'NUMBER),YEAR
         L     R1,NUMBER
         BCTR  R1,0
         CL    R1,=F'3067671'      the number of the last day
         BNL   LEAVE
         SR    R0,R0
         D     R0,=F'365'          a guess that is never too early
         LA    R1,1602(,R1)
         ST    R1,YEAR
EARLIER  L     R1,YEAR
         BCTR  R1,0
         ST    R1,YEAR
         BAL   R14,OFYEAR
         L     R2,NUMBER
         SR    R2,BEFORE
         BNP   EARLIER
         ST    R2,ORDINAL
         LA    R1,1
LATER    CH    R2,2(,MONTHS)
         BNH   FOUND
         LA    MONTHS,2(,MONTHS)
         LA    R1,1(,R1)
         B     LATER
FOUND    SH    R2,0(,MONTHS)
         STM   R1,R2,MONTH
         B     LEAVE
*
* Checks the year, and takes the next part to be wrong.
BEGIN    L     THIS,0(,R1)
         XC    NUMBER,NUMBER
         MVC   FAULT,=F'1'
         L     R1,YEAR
         S     R1,=F'1601'
         CL    R1,=A(10000-1601)
         BNL   LEAVE
         MVI   FAULT+3,2
         LR    R14,LINK
*
* Loads BEFORE and MONTHS. The leap years of a cycle that begins with
* 1601 are each the last of their 4, 100 or 400.
OFYEAR   L     R2,YEAR
         S     R2,=F'1601'
         LR    R1,R2
         M     R0,=F'1461'
         SRL   R1,2
         LR    BEFORE,R1
         LR    R1,R2
         D     R0,=F'100'
         SR    BEFORE,R1
         C     R0,=F'99'
         BNE   *+6
         LR    R2,R1               a century's last year goes by that
         SRL   R1,2
         AR    BEFORE,R1
         LA    MONTHS,COMMON
         LA    R2,1(,R2)
         N     R2,=F'3'
         BNZR  R14
         LA    MONTHS,LEAP
         BR    R14
*
* The days before each month, and in the year.
COMMON   DC    H'0,31,59,90,120,151,181,212,243,273,304,334,365'
LEAP     DC    H'0,31,60,91,121,152,182,213,244,274,305,335,366'
         LTORG
         END
