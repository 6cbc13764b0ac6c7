* Finds a program by name as the run goes on, for CALL and CANCEL.
*
* Register 1 addresses a name and register 0 has its length. Blanks
* around it and zeros after it do not count, and small letters stand
* for capitals. Register 2 addresses the table of the caller's
* contained programs, or is zero; $CNAMES is searched after that.
* Register 1 returns the row, or zero.
         COPY  REGS
         COPY  PROGROW
NAME     EQU   R3
LENGTH   EQU   R4
LATER    EQU   R5                  the table to search next, or zero
AT       EQU   R6                  a part of the name
LEFT     EQU   R7                  the name's length from there on
ROWAT    EQU   R8                  the same two for the row's name
ROWLEFT  EQU   R9
*
FRAME    DSECT
         DS    18F
FIRST    DS    CL(PARTLEN)
PART     DS    CL(PARTLEN)
*
$CLOOKUP CSECT
         USING ROW,R2
         USING FRAME,R13
$CSEARCH RTENTER WORK=2*PARTLEN
         LR    NAME,R1
         LTR   LENGTH,R0
         BNP   MISSING
LEADING  CLI   0(NAME),C' '
         BNE   TRIMMED
         LA    NAME,1(,NAME)
         BCT   LENGTH,LEADING
         B     MISSING
TRIMMED  LR    AT,NAME
         LR    LEFT,LENGTH
         LA    R1,FIRST
         BAL   R14,TAKE
         L     LATER,=V($CNAMES)
         LTR   R2,R2
         BNZ   TESTEND
NEXTLIST LTR   R2,LATER
         BZ    MISSING
         SR    LATER,LATER
         B     TESTEND
CONSIDER CLC   FIRST,ROWNAME
         BE    BEGINS
OTHER    AH    R2,ROWSIZE
TESTEND  CLC   ROWSIZE,=H'0'
         BNE   CONSIDER
         B     NEXTLIST
*
* The first parts agree. The rest of the name must be the rest of the
* row's, and then blanks.
BEGINS   L     R15,ROWCUT
         LTR   R15,R15
         BNZ   CUT
         LR    AT,NAME
         LR    LEFT,LENGTH
         LA    ROWAT,ROWNAME
         LH    ROWLEFT,ROWLEN
NEXTPART SH    ROWLEFT,=Y(PARTLEN)
         SH    LEFT,=Y(PARTLEN)
         BNP   ENDED
         LA    AT,PARTLEN(,AT)
         LA    ROWAT,PARTLEN(,ROWAT)
         LTR   ROWLEFT,ROWLEFT
         BP    *+8
         LA    ROWAT,BLANKS
         LA    R1,PART
         BAL   R14,TAKE
         CLC   PART,0(ROWAT)
         BE    NEXTPART
         B     OTHER
CUT      LR    R0,LENGTH
         LR    R1,NAME
         BALR  R14,R15
         BE    FOUND
         B     OTHER
MISSING  SR    R2,R2
         B     FOUND
ENDED    LTR   ROWLEFT,ROWLEFT
         BP    OTHER
FOUND    LR    R1,R2
         RTLEAVE
*
* Puts the part of the name at AT where register 1 points, in capitals
* and filled up with blanks.
TAKE     LA    R15,PARTLEN
         CR    LEFT,R15
         BNL   *+12
         MVC   0(PARTLEN,R1),BLANKS
         LR    R15,LEFT
         BCTR  R15,0
         EX    R15,MOVE
         EX    R15,RAISE
         BR    R14
MOVE     MVC   0(0,R1),0(AT)
RAISE    TR    0(0,R1),CAPITALS
*
BLANKS   DC    CL(PARTLEN)' '
CAPITALS DC    256AL1(*-CAPITALS)
         ORG   CAPITALS
         DC    C' '
         ORG   CAPITALS+C'a'
         DC    C'ABCDEFGHI'
         ORG   CAPITALS+C'j'
         DC    C'JKLMNOPQR'
         ORG   CAPITALS+C's'
         DC    C'STUVWXYZ'
         ORG
         END
