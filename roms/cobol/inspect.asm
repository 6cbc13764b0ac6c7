* One pass of an INSPECT statement.
*
* Register 1 addresses the address and the length of the subject, which
* as many phrases follow as register 0 says.
         COPY  REGS
PHRASE   DSECT
MATCHING DS    X
ANY      EQU   0                   CHARACTERS
ALL      EQU   1
LEADING  EQU   2
FIRST    EQU   3
TRAILING EQU   4
DOING    DS    X
COUNT    EQU   0                   adds one to a fullword
REPLACE  EQU   1                   puts in a text, repeated as needed
CONVERT  EQU   2                   translates by a table
         DS    H
OBJECT   DS    2F                  that fullword, text or table
PATTERN  DS    2F
BEFORE   DS    2F                  of length zero if there is none
AFTER    DS    2F                  likewise
FROM     DS    A                   the first byte where it may match
UPTO     DS    A                   the byte after the last
NEXT     EQU   *
*
HERE     EQU   R3
LIMIT    EQU   R4
THIS     EQU   R5
LEFT     EQU   R6
AT       EQU   R7
*
$CINSPS  CSECT
         USING PHRASE,THIS
$CINSPEC CBENTER AT
         LM    HERE,LIMIT,0(R1)
         AR    LIMIT,HERE
         LA    R1,8(,R1)
         STM   R0,R1,PHRASES
*
* Finds the part of the subject that each phrase applies to.
         LR    THIS,R1
         LR    LEFT,R0
BOUND    STM   HERE,LIMIT,FROM
         OC    BEFORE+4(4),BEFORE+4
         BZ    BOUNDED
         LR    AT,HERE
         CBFINDS BEFORE,AT,LIMIT
         ST    AT,UPTO
BOUNDED  OC    AFTER+4(4),AFTER+4
         BZ    STARTED
         LR    AT,HERE
         CBFINDS AFTER,AT,LIMIT
         ST    R2,FROM
STARTED  CLI   MATCHING,TRAILING
         BNE   PLACED
         L     AT,UPTO             it is ALL, within the last run
BACK     S     AT,PATTERN+4
         C     AT,FROM
         BL    RUN
         CBMATCH PATTERN,AT,LIMIT,RUN
         B     BACK
RUN      A     AT,PATTERN+4
         ST    AT,FROM
PLACED   LA    THIS,NEXT
         BCT   LEFT,BOUND
*
* Offers each position to the phrases in turn.
POSITION CR    HERE,LIMIT
         BNL   DONE
         L     LEFT,PHRASES
         L     THIS,PHRASES+4
OFFER    LM    R1,R2,FROM
         CR    HERE,R2
         BNL   REFUSED
         LR    AT,R2
         LA    R2,1(,HERE)
         CR    HERE,R1
         BL    REFUSED
         BE    *+12
         CLI   MATCHING,LEADING
         BE    REFUSED
         CLI   MATCHING,ANY
         BE    TAKEN
         CBMATCH PATTERN,HERE,AT,REFUSED
         B     TAKEN
REFUSED  LA    THIS,NEXT
         BCT   LEFT,OFFER
         LA    HERE,1(,HERE)
         B     POSITION
*
* The phrase takes the bytes from HERE up to register 2.
TAKEN    ST    R2,FROM
         CLI   MATCHING,FIRST
         BNE   *+8
         ST    R2,UPTO
         L     R1,OBJECT
         CLI   DOING,REPLACE
         BE    AGAIN
         BH    CONVERTS
         L     R0,0(,R1)
         A     R0,=F'1'
         ST    R0,0(,R1)
         B     PASSED
CONVERTS TR    0(1,HERE),0(R1)
PASSED   LR    HERE,R2
         B     POSITION
AGAIN    L     R1,OBJECT
         L     R0,OBJECT+4
PUT      MVC   0(1,HERE),0(R1)
         LA    HERE,1(,HERE)
         CR    HERE,R2
         BE    POSITION
         LA    R1,1(,R1)
         BCT   R0,PUT
         B     AGAIN
DONE     CBLEAVE
*
PHRASES  DS    2F                  their number, and the first
         END
