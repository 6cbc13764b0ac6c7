* A program's own macro wins over the library's.
         MACRO
         XDECO &REG,&AREA
         MVC   &AREA.(4),=C'MINE'
         MEND
OWN      CSECT
         USING OWN,15
         XDECO 1,LINE+1
         XPRNT LINE,5
         BR    14
LINE     DC    CL5' '
         END
