* Finds a program by name as the run goes on, for CALL and CANCEL.
*
* Register 1 addresses a name and register 0 has its length. Blanks
* around it and zeros after it do not count, and small letters stand
* for capitals. Register 2 addresses the table of the caller's
* contained programs, or is zero; $CNAMES is searched after that.
* Register 1 returns the row, with condition code 0.
         COPY  REGS
         COPY  PROGROW
NAME     EQU   R3
LENGTH   EQU   R4
LATER    EQU   R5                  the table to search next, or zero
AT       EQU   R6
*
$CPROGS  CSECT
         USING ROW,R2
$CSEARCH RTENTER
         LR    NAME,R1
         LTR   LENGTH,R0
         BNP   MISSING
TRAILING LA    R1,0(LENGTH,NAME)
         BCTR  R1,0
         TM    0(R1),X'FF'-C' '
         BNZ   LEADING
         BCT   LENGTH,TRAILING
         B     MISSING
LEADING  CLI   0(NAME),C' '
         BNE   TRIMMED
         LA    NAME,1(,NAME)
         BCT   LENGTH,LEADING
TRIMMED  L     LATER,=V($CNAMES)
         LTR   R2,R2
         BNZ   CONSIDER
NEXTLIST LTR   R2,LATER
         BZ    MISSING
         SR    LATER,LATER
CONSIDER LH    R0,ROWSIZE
         LTR   R0,R0
         BZ    NEXTLIST
         L     R15,ROWCUT
         LH    AT,ROWLEN
         CR    LENGTH,AT
         BL    OTHER
         BH    LONGER
         LTR   R15,R15
         BZ    COMPARE
OTHER    AH    R2,ROWSIZE
         B     CONSIDER
LONGER   LTR   R15,R15
         BZ    OTHER
*
* From the end, where like names mostly differ.
COMPARE  SR    R0,R0
         SR    R1,R1
         BCTR  NAME,0
CHAR     IC    R0,0(AT,NAME)
         IC    R1,ROWNAME-1(AT)
         CR    R0,R1
         BE    SAME
         CH    R0,=Y(SMALLA)
         BL    DIFFERS
         CH    R0,=Y(SMALLZ)
         BH    DIFFERS
         AH    R0,=Y(C'A'-SMALLA)
         CR    R0,R1
         BNE   DIFFERS
SAME     BCT   AT,CHAR
         LA    NAME,1(,NAME)
         LTR   R15,R15
         BZ    FOUND
         LR    R0,LENGTH
         LR    R1,NAME
         BALR  R14,R15
         BNE   OTHER
FOUND    LR    R1,R2
         B     LEAVE
DIFFERS  LA    NAME,1(,NAME)
         B     OTHER
*
MISSING  LTR   R12,R12
LEAVE    RTLEAVE
*
SMALLA   EQU   X'81'
SMALLZ   EQU   X'A9'
         END
