// JOB NAMES
// OPTION LINK
// EXEC ASSEMBLY
* COMMON, A SECTION GIVEN TWICE, AN UNDEFINED NAME, AND ENTRY.
FIRST    CSECT
         ENTRY SECOND
         EXTRN NOWHERE,VALUE,TWICE
WRONG    CANCEL
SECOND   BALR  12,0
         USING *,12
         L     15,=V(SETTER)
         BALR  14,15
         L     2,=A(SHARED)
         L     2,0(2)
         NUM   'FROM COMMON',2
         L     2,=A(TWICE)
         L     2,0(2)
         NUM   'THE FIRST COPY COUNTS',2
         L     2,=A(NOWHERE+5)
         NUM   'UNDEFINED, PLUS 5',2
         L     2,=A(VALUE-TWICE)
         NUM   'A DIFFERENCE',2
         MVC   WORD+1(3),SHORT
         L     2,WORD
         L     2,0(2)
         NUM   'BY THREE BYTES',2
         EOJ
WORD     DC    F'0'
         DC    X'FF'
SHORT    DC    AL3(VALUE)
         COPY  SHOW
         COM
         DS    F
SHARED   DS    F
         END   WRONG
/*
// EXEC ASSEMBLY
TWICE    CSECT
         ENTRY VALUE
         DC    F'1'
VALUE    DC    F'42'
         END
/*
// EXEC ASSEMBLY
TWICE    CSECT
         DC    F'2'
SETTER   CSECT
         USING *,15
         L     1,=A(BLOCK)
         MVC   4(4,1),=F'360'
         BR    14
         LTORG
         COM
BLOCK    DS    100F
         END
/*
 ENTRY SECOND
// EXEC LNKEDT
// EXEC
/&
