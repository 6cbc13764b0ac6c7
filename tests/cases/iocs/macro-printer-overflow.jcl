// JOB TEST
// OPTION LINK
// EXEC ASSEMBLY
* PRTOV WITH A ROUTINE FOR EACH CHANNEL, AND THEN WITH NONE. THE
* ANSWER IS DERIVED, FOR HOLES AT LINES 61 AND 63.
         MACRO
&N       SHOW  &LABEL,&AT,&LEN
&N       MVC   LINE,=CL80' '
         MVC   LINE(20),=CL20&LABEL
         MVC   LINE+20(&LEN),&AT
         PUT   PAPER
         MEND
         MACRO
&N       NUM   &LABEL,&REG
&N       CVD   &REG,DOUBLE
         UNPK  DIGITS,DOUBLE
         OI    DIGITS+3,C'0'
         SHOW  &LABEL,DIGITS,4
         MEND
TEST     START 0
PAPER    DTFPR DEVADDR=SYSLST,IOAREA1=LINE,BLKSIZE=80,CONTROL=YES,     X
               PRINTOV=YES
*
BEGIN    BALR  12,0
         USING *,12
         OPEN  PAPER
         CNTRL PAPER,SK,1
         LA    5,1
FIRST    NUM   'LINE',5
         CNTRL PAPER,SP,3
         CNTRL PAPER,SP,3
         PRTOV PAPER,9,NINE
         PRTOV PAPER,12,TWELVE
         LA    5,1(5)
         CH    5,=H'12'
         BL    FIRST
SECOND   NUM   'PLAIN',5
         CNTRL PAPER,SP,3
         PRTOV PAPER,12
         LA    5,1(5)
         CH    5,=H'28'
         BL    SECOND
         EOJ
NINE     LR    6,14
         NUM   'NINE AFTER',5
         BR    6
TWELVE   LR    6,14
         CNTRL PAPER,SK,1
         NUM   'TWELVE AFTER',5
         BR    6
DOUBLE   DS    D
DIGITS   DS    CL4
LINE     DS    CL80
*
         LTORG
         PRMOD CONTROL=YES,PRINTOV=YES
*
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
