* Copies a text, and at each place puts the replacement of the first
* pattern that stands there. An empty pattern stands nowhere.
*
* The operands are room for the result; an integer for its length, or
* -1 if it does not fit; the text; the text as it is searched, which is
* as long; and each pattern with its replacement.
         COPY  FNDEFS
LIST     EQU   R3
AT       EQU   R4
STOP     EQU   R5
TO       EQU   R6
ROOM     EQU   R7
FROM     EQU   R8
COUNT    EQU   R9
RULE     EQU   R10
LASTRULE EQU   R11
*
$CSUBSTS CSECT
         USING OPERANDS,LIST
$CSUBST  RTENTER
         LR    LIST,R1
         LR    LASTRULE,R0
         MH    LASTRULE,=Y(PAIR)
         AR    LASTRULE,LIST
         LM    TO,ROOM,FIRST
         LM    AT,STOP,FOURTH
         AR    STOP,AT
PLACE    CR    AT,STOP
         BNL   DONE
         LA    RULE,FIFTH
TRY      CBMATCH 0(RULE),AT,STOP,NEXTRULE
         LR    AT,R2
         LM    FROM,COUNT,PAIR(RULE)
         B     PUT
NEXTRULE LA    RULE,2*PAIR(,RULE)
         CR    RULE,LASTRULE
         BL    TRY
         LR    FROM,AT
         S     FROM,FOURTH
         A     FROM,THIRD
         LA    COUNT,1
         AR    AT,COUNT
PUT      SR    ROOM,COUNT
         BM    FULL
         CBLONG MVC,TO,FROM,COUNT
         B     PLACE
FULL     L     TO,=F'-1'
         B     LEAVE
DONE     S     TO,FIRST
LEAVE    L     R1,SECOND
         ST    TO,0(,R1)
         RTLEAVE
*
         LTORG
         END
