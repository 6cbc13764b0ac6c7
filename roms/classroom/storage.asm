         TITLE 'GETMAIN and FREEMAIN'
* Both use the heap. The macro's register stands for its form, and is
* zero for R, which leaves register 15 alone.
         COPY  XLINKAGE
ASKING   EQU   4*2                 RC and EC: no room is not a failure
NOROOM   EQU   4                   the return code for that
$GETMAIN CSECT
*
* The program's R0 has the length. R2 addresses a word for the result,
* or is zero.
$GETMAIN XENTER
         L     R0,XREGS
         XRTCALL $CALLOC
         LTR   R1,R1
         BZ    REFUSED
         ST    R1,XREGS+4*R1
         LTR   R2,R2
         BZ    DONE
         MVC   0(4,R2),XREGS+4*R1
DONE     LTR   R4,R4
         BZR   R10
         XC    XREGS+4*R15(4),XREGS+4*R15
         BR    R10
REFUSED  CH    R4,=Y(ASKING)
         BNE   FULL
         MVC   XREGS+4*R15(4),=A(NOROOM)
         BR    R10
FULL     XFAIL '4282I GETMAIN HAS NO ROOM, OR A LENGTH BELOW ONE'
*
$FREEMAI XENTER
         LR    R1,R2
         XRTCALL $CFREE
         BZ    DONE
         BP    DAMAGED
         XFAIL '4283I FREEMAIN''S AREA IS NOT FROM GETMAIN, OR IS FREE'
DAMAGED  XFAIL '4284I THE PROGRAM HAS STORED PAST THE END OF THIS AREA'
         LTORG
         END
