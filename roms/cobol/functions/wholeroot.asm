* The whole part of a square root, or zero if there is none. The
* operands are a doubleword under 10**18, and an integer for the root.
*
* Newton's rule comes down from a power of two that is too great. The
* last root is kept, since a loop often asks for it on every turn.
         COPY  FNDEFS
GUESS    EQU   R3
HIGH     EQU   R4
LOW      EQU   R5
*
$CIROOTS CSECT
         USING OPERANDS,R1
$CIROOT  CBENTER LOW
         L     R2,FIRST
         CLC   SQUARE,0(R2)
         BE    DONE
         MVC   SQUARE,0(R2)
         SR    GUESS,GUESS
         LM    HIGH,LOW,SQUARE
         SRDA  HIGH,0
         BNP   FOUND
         LA    GUESS,1
DOUBLE   AR    GUESS,GUESS
         SRDA  HIGH,2
         BP    DOUBLE
BETTER   LM    HIGH,LOW,SQUARE
         DR    HIGH,GUESS
         CR    LOW,GUESS
         BNL   FOUND
         ALR   GUESS,LOW
         SRL   GUESS,1
         B     BETTER
FOUND    ST    GUESS,ROOT
DONE     L     R2,SECOND
         MVC   0(L'ROOT,R2),ROOT
         CBLEAVE
*
         LTORG
SQUARE   DC    D'0'                the number that ROOT is of
ROOT     DC    F'0'
         END
