* Runs each case in storage, and leaves its results in its own record.
* It starts from the PSW at location 0, and ends in a disabled wait.
* The layout of a record is also in case.rs.
RECORD   DSECT
GENERAL  DS    16F                 before, and then after
FLOAT    DS    4D                  before, and then after
PSW      DS    D                   points at the instruction
OLDPSWS  DS    2D                  a call's or an exception's
*
DRIVER   START 0
         USING DRIVER,0
         USING RECORD,15
         DC    A(0,KEYS)
         ORG   DRIVER+32
OLD      DS    2D                  supervisor call, program
         ORG   DRIVER+96
         DC    A(0,ENDED,0,ENDED)
         ORG   DRIVER+X'200'
CASE     DS    A                   these three are set by the host
STRIDE   DS    F
LIMIT    DS    A
*
* Of every four blocks, three get key 1 and one gets key 2.
KEYS     L     2,CASE
NEXTKEY  LA    1,X'10'
         LR    0,2
         N     0,=X'00001800'
         BNZ   SETKEY
         LA    1,X'20'
SETKEY   SSK   1,2
         LA    2,2048(,2)
         C     2,LIMIT
         BL    NEXTKEY
         L     15,CASE
*
BEGIN    ST    15,CASE
         XC    OLD(16),OLD
         MVC   ENTER,PSW
         LD    0,FLOAT
         LD    2,FLOAT+8
         LD    4,FLOAT+16
         LD    6,FLOAT+24
         LM    0,15,GENERAL
         LPSW  ENTER
*
ENDED    STM   0,15,SAVED
         L     15,CASE
         MVC   GENERAL(64),SAVED
         MVC   OLDPSWS(16),OLD
         STD   0,FLOAT
         STD   2,FLOAT+8
         STD   4,FLOAT+16
         STD   6,FLOAT+24
         A     15,STRIDE
         C     15,LIMIT
         BL    BEGIN
         LPSW  DONE
*
ENTER    DS    D
DONE     DC    X'0002',XL6'0'
SAVED    DS    16F
         LTORG
         END
