* The STRING statement.
*
* Register 1 addresses a list, in which as many senders follow the head
* as register 0 says. The condition code is 0 unless there is overflow.
         COPY  REGS
HEAD     DSECT
RECEIVER DS    2F                  an address and a length, as are all
POINTER  DS    2F                  a fullword, counted from 1
SENDERS  EQU   *
*
SENDER   DSECT
TEXT     DS    2F
DELIMIT  DS    2F                  of length zero for SIZE
NEXT     EQU   *
*
TO       EQU   R3
ROOM     EQU   R4
FROM     EQU   R5
LIMIT    EQU   R6
THIS     EQU   R7
LEFT     EQU   R8
AT       EQU   R9
LIST     EQU   R10
*
$CSTRS   CSECT
         USING HEAD,LIST
         USING SENDER,THIS
$CSTRING CBENTER LIST
         LR    LIST,R1
         LR    LEFT,R0
         LA    THIS,SENDERS
         LM    TO,ROOM,RECEIVER
         L     R1,POINTER
         L     R1,0(,R1)
         BCTR  R1,0
         CLR   R1,ROOM
         BNL   OVERFLOW
         AR    TO,R1
         SR    ROOM,R1
*
SEND     LM    FROM,LIMIT,TEXT
         AR    LIMIT,FROM
         OC    DELIMIT+4(4),DELIMIT+4
         BZ    MEASURED
         LR    AT,FROM
         CBFINDS DELIMIT,AT,LIMIT
         LR    LIMIT,AT
MEASURED SR    LIMIT,FROM
         LR    R0,ROOM
         SR    ROOM,LIMIT
         BM    *+6
         LR    R0,LIMIT
         CBLONG MVC,TO,FROM,R0
         LA    R0,1(,TO)
         S     R0,RECEIVER
         L     R1,POINTER
         ST    R0,0(,R1)
         LTR   ROOM,ROOM
         BM    LEAVE
         LA    THIS,NEXT
         BCT   LEFT,SEND
         SR    R0,R0
LEAVE    CBLEAVE
OVERFLOW LTR   R15,R15
         B     LEAVE
         END
