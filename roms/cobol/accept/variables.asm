         TITLE 'The variables of the environment'
* Those that the program sets are kept here. For any other it asks at
* the 1052 on SYS231, if the job has one: it types the name, and the
* reply is = and the value, or ? to hear the name again. Any other
* reply means that there is no such variable. The host assigns the unit
* if it finds this section in a program.
         COPY  REGS
         COPY  ANSWERS
ROOM     EQU   8192                for the variables that are set
LONGEST  EQU   255                 name
*
NAME     DSECT
NAMELEN  DS    X                   zero if the name cannot be one
NAMETEXT DS    CL(LONGEST)
NAMESIZE EQU   *-NAME
* In POOL a variable is a halfword with its whole length, a NAME of
* just its own length, and its value. None is aligned.
*
THIS     EQU   R3                  the NAME in hand
FOUND    EQU   R4                  its variable
SPAN     EQU   R5                  the length of that
KEYLEN   EQU   R6                  the length of the name's text
LINK     EQU   R7
AREA     EQU   R8
SIZE     EQU   R9
*
$CENVIRO CSECT
         USING NAME,THIS
*
* Both take the R0 bytes at R1 as a name: $CENVNAM until another is
* given, and $CENVUSE for the next $CENVGET alone.
$CENVNAM RTENTER
         LA    THIS,CURRENT
         BAL   LINK,NAMED
         RTLEAVE
$CENVUSE RTENTER
         LA    THIS,PASSING
         BAL   LINK,NAMED
         RTLEAVE
NAMED    ST    THIS,CHOSEN
         RTCALL $CTRIMED
         LR    KEYLEN,R0
         MVI   NAMELEN,0
         L     R0,=A(-FAILED)
         BCTR  KEYLEN,0
         CL    KEYLEN,=A(LONGEST)
         BCR   11,LINK
         EX    KEYLEN,MOVENAME
         LA    KEYLEN,1(,KEYLEN)
         STC   KEYLEN,NAMELEN
         SR    R0,R0
         BR    LINK
MOVENAME MVC   NAMETEXT(0),0(R1)
*
* Fills the R0 bytes at R1 with the variable's value, and returns its
* length in R0. If there is none that is FAILED, and they are spaces.
$CENVGET RTENTER
         LA    AREA,0(,R1)
         LR    SIZE,R0
         L     THIS,CHOSEN
         MVC   CHOSEN,=A(CURRENT)
         BAL   LINK,FIND
         LA    R10,3(KEYLEN,FOUND)
         LA    R11,0(SPAN,FOUND)
         SR    R11,R10             negative if it was not found
         BNM   *+6
         SR    R11,R11
         STM   R10,R11,VALUE
         LA    R2,VALUE
         LR    R1,AREA
         LR    R0,SIZE
         RTCALL $CGIVE
         LTR   SPAN,SPAN
         BNZ   GOT
         LTR   KEYLEN,KEYLEN
         BZ    ABSENT
         LA    R1,INQUIRY
         RTCALL $FIS1052
         BNE   ABSENT
*
         LA    R1,NAMETEXT
         ST    R1,QUESTION
         MVI   QUESTION,TYPE
         STH   KEYLEN,QUESTION+6
         LR    R1,AREA
         LTR   R0,SIZE
         BP    *+12
         LA    R1,VALUE            a channel cannot move no bytes
         LA    R0,1
         ST    R1,REST
         CL    R0,MOST
         BNH   *+8
         L     R0,MOST
         STH   R0,REST+6
ASK      MVI   VERDICT,C' '
         EXCP  INQUIRY
         WAIT  (1)
         CLI   VERDICT,C'?'
         BE    ASK
         CLI   VERDICT,C'='
         BNE   ABSENT
         LR    R1,AREA
         LR    R0,SIZE
         RTCALL $CTRIMED
         B     GOT
ABSENT   L     R0,=A(-FAILED)
GOT      RTLEAVE
*
* Makes the R0 bytes at R1 the variable's value. R0 returns FAILED if
* it has no name, or if there is no room; the operator is told of that.
$CENVPUT RTENTER
         RTCALL $CTRIMED
         LR    AREA,R1
         LR    SIZE,R0
         LA    THIS,CURRENT
         BAL   LINK,FIND
         LTR   KEYLEN,KEYLEN
         BZ    REFUSED
         LA    R10,3(KEYLEN,SIZE)  the new variable's length
         L     R11,FREE
         SR    R11,SPAN            where it goes, once the old is gone
         LA    R2,0(R10,R11)
         C     R2,=A(POOL+ROOM)
         BH    FULL
         ST    R2,FREE
         AR    SPAN,FOUND
         LR    R1,R11
         SR    R1,FOUND
         CBLONG MVC,FOUND,SPAN,R1
         STH   R10,HALF
         MVC   0(2,R11),HALF
         EX    KEYLEN,KEEPNAME
         LA    R11,3(KEYLEN,R11)
         CBLONG MVC,R11,AREA,SIZE
         SR    R0,R0
         B     PUT
FULL     RTTEXT $FTYPE,'4296I NO ROOM IS LEFT TO SET A VARIABLE'
REFUSED  L     R0,=A(-FAILED)
PUT      RTLEAVE
KEEPNAME MVC   2(0,R11),NAME
*
* Sets KEYLEN, FOUND and SPAN, which is zero if the variable is absent.
FIND     SR    KEYLEN,KEYLEN
         IC    KEYLEN,NAMELEN
         L     FOUND,=A(POOL)
FIND1    SR    SPAN,SPAN
         C     FOUND,FREE
         BCR   8,LINK
         MVC   HALF,0(FOUND)
         LH    SPAN,HALF
         EX    KEYLEN,SAMENAME
         BCR   8,LINK
         AR    FOUND,SPAN
         B     FIND1
SAMENAME CLC   NAME(0),2(FOUND)
*
TYPE     EQU   X'09'               write, and return the carrier
READ     EQU   X'0A'
INQUIRY  CCB   SYS231,QUESTION
QUESTION CCW   TYPE,0,X'60',1
         CCW   READ,VERDICT,X'A0',1
REST     CCW   0,0,X'20',1
MOST     DC    F'65535'            the most that one command moves
CHOSEN   DC    A(CURRENT)
FREE     DC    A(POOL)
         LTORG
VALUE    DS    A,F
HALF     DS    H
VERDICT  DS    C
CURRENT  DC    X'00'
         DS    CL(LONGEST)
PASSING  DS    XL(NAMESIZE)
POOL     DS    (ROOM)X
         END
