* Converts binary items of 10 to 18 digits, which CVB and CVD cannot.
         COPY  REGS
$CLONGS  CSECT
*
* Converts the eight bytes at register 1 into the packed field of 16
* bytes at register 2.
$CDECIML CBENTER
         MVC   WORK,0(R1)
         LM    R0,R1,WORK
         LTR   R1,R1               CVD takes the low word as signed,
         BNM   *+8                 so the high one makes up for it
         AL    R0,=F'1'
         CVD   R0,WORK
         ZAP   0(16,R2),WORK
         BZ    *+10
         MP    4(12,R2),=P'4294967296'
         CVD   R1,WORK
         AP    0(16,R2),WORK
         CBLEAVE
*
* Converts the packed field of 16 bytes at register 1, which has at
* most 18 digits, into registers 0 and 1.
$CBINARY CBENTER
         ZAP   WORK,11(5,R1)       the last nine digits
         CVB   R2,WORK
         MVO   WORK,6(5,R1)        and those before them
         MVN   WORK+7(1),15(R1)
         CVB   R1,WORK
         M     R0,=F'1000000000'
         LTR   R2,R2
         BNM   *+6
         BCTR  R0,0                the sign of what is added
         ALR   R1,R2
         BC    12,*+8
         AL    R0,=F'1'            the carry
         CBLEAVE
*
WORK     DS    D
         END
