* The date and the time, for ACCEPT. Register 1 returns their address.
         COPY  REGS
         COPY  COMREG
$CCLOCKS CSECT
$CCLOCK  CBENTER R3
         COMRG
         USING COMREG,R1
         MVC   YEAR,COMDATE+6
         MVC   MONTH,COMDATE
         MVC   DAY,COMDATE+3
         MVC   JULIAN,COMTODAY+4
         DROP  R1
*
* Years before 60 are of the next century. The first of January 1901
* was a Tuesday, and since then every fourth year has been a leap year.
         PACK  WORK,JULIAN(2)
         CVB   R2,WORK
         C     R2,=F'60'
         BNL   *+8
         LA    R2,100(,R2)
         BCTR  R2,0                whole years: each is a day further,
         LR    R1,R2
         SRL   R1,2                and so is each leap day
         AR    R1,R2
         PACK  WORK,JULIAN+2(3)
         CVB   R2,WORK
         AR    R1,R2
         SR    R0,R0
         D     R0,=F'7'
         A     R0,=A(C'1')
         STC   R0,WEEKDAY
*
         GETIME TU
         SR    R0,R0
         D     R0,=F'3'            hundredths of a second
         LA    R2,TIME+6
         LA    R3,UNITS
NEXTUNIT SR    R0,R0
         D     R0,0(,R3)
         CVD   R0,WORK
         UNPK  0(2,R2),WORK
         OI    1(R2),C'0'
         LA    R3,4(,R3)
         S     R2,=F'2'
         C     R2,=A(TIME)
         BNL   NEXTUNIT
         LA    R1,YEAR
         CBLEAVE
*
UNITS    DC    F'100,60,60,24'
         LTORG
WORK     DS    D
YEAR     DS    CL2
MONTH    DS    CL2
DAY      DS    CL2
JULIAN   DS    CL5                 YYDDD
WEEKDAY  DS    C                   1 is Monday
TIME     DS    CL8                 HHMMSS and hundredths
         END
