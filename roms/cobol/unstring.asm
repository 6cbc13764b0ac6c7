* Finds one field for the UNSTRING statement.
*
* Register 1 addresses a list, in which as many delimiters follow the
* head as register 0 says.
         COPY  REGS
HEAD     DSECT
SENDER   DS    2F                  an address and a length, as are all
POINTER  DS    2F                  a fullword, counted from 1
FIELDLEN DS    2F                  a fullword for the field's length
FOUNDLEN DS    2F                  one for the delimiter's, or 0
DELIMITS EQU   *
*
DELIMIT  DSECT
TEXT     DS    2F
ALL      DS    F                   not zero if a run counts as one
NEXT     EQU   *
*
HERE     EQU   R3
LIMIT    EQU   R4
START    EQU   R5
THIS     EQU   R6
LEFT     EQU   R7
NUMBER   EQU   R8
PAST     EQU   R9
LIST     EQU   R10
*
$CUNSTRS CSECT
         USING HEAD,LIST
         USING DELIMIT,THIS
$CUNSTR  CBENTER LIST
         LR    LIST,R1
         LM    HERE,LIMIT,SENDER
         AR    LIMIT,HERE
         L     R1,POINTER
         A     HERE,0(,R1)
         BCTR  HERE,0
         LR    START,HERE
         LTR   NUMBER,R0
         BZ    NONE
*
POSITION CR    HERE,LIMIT
         BNL   NONE
         LA    THIS,DELIMITS
         LR    LEFT,NUMBER
TRY      CBMATCH TEXT,HERE,LIMIT,OTHER
RUN      LR    PAST,R2
         OC    ALL,ALL
         BZ    FOUND
         CBMATCH TEXT,PAST,LIMIT,FOUND
         B     RUN
OTHER    LA    THIS,NEXT
         BCT   LEFT,TRY
         LA    HERE,1(,HERE)
         B     POSITION
*
NONE     LR    HERE,LIMIT
         LR    PAST,LIMIT
         SR    R0,R0
         B     *+8
FOUND    L     R0,TEXT+4
         L     R1,FOUNDLEN
         ST    R0,0(,R1)
         SR    HERE,START
         L     R1,FIELDLEN
         ST    HERE,0(,R1)
         LA    PAST,1(,PAST)
         S     PAST,SENDER
         L     R1,POINTER
         ST    PAST,0(,R1)
         CBLEAVE
         END
