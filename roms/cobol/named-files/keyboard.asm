         TITLE 'The file assigned to KEYBOARD'
* Its records are the lines that ACCEPT would take, typed or on cards.
         COPY  CHDEFS
$HKEYBRD CHMODULE
         DC    A(OPEN,CLOSE,0,0,0,NEXT)
*
OPEN     TM    FCBMODE,INPUT
         BOR   R14
         CHLEAVE 37
*
CLOSE    BR    R14
*
NEXT     CHPROC
         ST    R13,SAVE+4          the program's own is in use
         LA    R13,SAVE
         RTCALL $CPROMPT
         L     R0,FCBLONG
         L     R1,FCBREC
         RTCALL $FLINE
         L     R13,SAVE+4
         BNZ   ATEND
         ST    R0,FCBLEN
         C     R0,FCBLONG
         BNH   DONE
         MVC   FCBLEN,FCBLONG
         MVC   FCBSTAT,=C'04'
DONE     CHRETURN
ATEND    CHLEAVE 10
*
SAVE     DC    18F'0'
         END
