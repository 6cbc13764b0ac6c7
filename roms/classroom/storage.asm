         TITLE 'GETMAIN and FREEMAIN'
* Both use the heap. The macro's register stands for its form, and is
* zero for R, which leaves register 15 alone. The doubleword before an
* area begins with its length, rounded up to doublewords.
         COPY  XLINKAGE
ASKING   EQU   4*2                 RC and EC: no room is not a failure
NOROOM   EQU   4                   the return code for that
PREFIX   EQU   8
$GETMAIN CSECT
*
* The program's R0 has the length. R2 addresses a word for the result,
* or is zero.
$GETMAIN XENTER
         L     R5,XREGS
         BCTR  R5,0
         CL    R5,=A(X'FFFFF0')
         BNL   REFUSED
         BAL   R8,ROUND
         LA    R0,PREFIX(,R5)
         XRTCALL $CALLOC
         LTR   R1,R1
         BZ    REFUSED
         ST    R5,0(,R1)
         LA    R1,PREFIX(,R1)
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
* R3 is not zero if the program's R0 has a length. OS keeps the number
* of a subpool in its first byte.
$FREEMAI XENTER
         SH    R2,=Y(PREFIX)
         BM    UNKNOWN
         MVC   GIVEN,0(R2)
         LR    R1,R2
         XRTCALL $CFREE
         BM    UNKNOWN
         BP    DAMAGED
         LTR   R3,R3
         BZ    DONE
         L     R5,XREGS
         BCTR  R5,0
         BAL   R8,ROUND
         C     R5,GIVEN
         BE    DONE
         BL    PART
         LA    R0,L'TOOLONG
         LA    R1,TOOLONG
         XRTCALL $FTYPE
         B     DONE
PART     XFAIL '4285I FREEMAIN CANNOT GIVE BACK A PART OF AN AREA'
UNKNOWN  XFAIL '4283I FREEMAIN''S AREA IS NOT FROM GETMAIN, OR IS FREE'
DAMAGED  XFAIL '4284I THE PROGRAM HAS STORED PAST THE END OF THIS AREA'
*
* Given a length less one in R5, rounds it up. Returns by R8.
ROUND    LA    R5,8(,R5)
         N     R5,=F'-8'
         BR    R8
         LTORG
GIVEN    DS    F
TOOLONG  DC    C'FREEMAIN: LV IS MORE THAN GETMAIN GAVE'
         END
