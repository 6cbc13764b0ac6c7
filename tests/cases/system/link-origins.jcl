// JOB ORIGINS
// OPTION LINK
 PHASE TOP,ROOT
// EXEC ASSEMBLY
* EACH OVERLAY'S ENTRY POINT, FROM THE ROOT'S FIRST BYTE.
MAIN     START 0
         ENTRY MIDDLE
BEGIN    BALR  12,0
         USING *,12
         LA    2,NAMES
         LA    3,6
NEXT     LOAD  (2)
         S     1,=A(MAIN)
         MVC   LABEL+6(8),0(2)
LABEL    NUM   ' ',1
         LA    2,8(2)
         BCT   3,NEXT
         LOAD  STAR,AREA
         S     1,=A(AREA)
         NUM   'ENTRY, LOADED ELSEWHERE',1
         L     1,AREA
         NUM   'ITS FIRST WORD',1
         EOJ
NAMES    DC    C'STAR    PLUS    SYMBOL  PHASE   MINUS   START   '
AREA     DS    2D
         COPY  SHOW
         ORG   MAIN+1024
MIDDLE   DS    XL101
         END   BEGIN
/*
 PHASE STAR,*
// EXEC ASSEMBLY
S1       CSECT
         DC    F'77'
GO       DC    F'0'
         DC    X'00'
         END   GO
/*
 PHASE PLUS,*+X'100'
// EXEC ASSEMBLY
S2       CSECT
         DC    F'2'
         END
/*
 PHASE SYMBOL,MIDDLE+2K
// EXEC ASSEMBLY
S3       CSECT
         DC    F'3'
         END
/*
 PHASE PHASE,PLUS
// EXEC ASSEMBLY
S4       CSECT
         DC    F'4'
         END
/*
 PHASE MINUS,S3(SYMBOL)-20
// EXEC ASSEMBLY
S5       CSECT
         DC    F'5'
         END
/*
 PHASE START,S+4096
// EXEC ASSEMBLY
S6       CSECT
         DC    F'6'
         END
/*
// EXEC LNKEDT
// EXEC
/&
