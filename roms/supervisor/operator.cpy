* The console's use by interruption handlers, which cannot wait: each
* queues a CCB of its own, unless that is still in use.
*
* SUMMON: asks the operator to see to the device of PUB R2.
SUMMON   LA    R1,NOTECCB
         TM    CCBFLAG1-CCBMAP(R1),CCBDONE
         BZ    NEXTIO
         UNPK  SCRATCH(5),PUBCUU-PUB(3,R2)
         TR    SCRATCH(4),HEXTABLE-C'0'
         MVC   NOTECUU,SCRATCH+1
         LA    R10,NEXTIO
         B     TOLOG
*
* REQUESTD: the REQUEST key, if R2 is the console. Reads an order.
* Returns by R10, with R2 kept.
REQUESTD CLI   PUBTYPE-PUB(R2),PUB1052
         BCR   7,R10
         LA    R1,ORDERCCB
         TM    CCBFLAG1-CCBMAP(R1),CCBDONE
         BCR   8,R10
         XC    ORDER,ORDER
TOLOG    LA    R2,PUBS+CONSOLE*PUBSIZE
         BAL   R14,ENQUEUE
         MVC   ROUND,FIRSTPUB
         BR    R10
*
* The order has been typed: CANCEL, or MSG for the STXIT OC routine.
ORDERED  OC    ORDER,=CL8' '       to upper case
         CLC   ORDER,=CL8'MSG'
         BNE   ORDERED1
         OI    PENDING,DOOPER
ORDERED1 CLC   ORDER,=CL8'CANCEL'
         BNE   STARTIO
         TM    JOBSTATE,JOBOPEN
         BZ    STARTIO
         TM    STATE,ENDING+DYING
         BNZ   STARTIO
         MVI   WHY,CAUSEOP
         OI    PENDING,DOCANCEL
         B     STARTIO
*
NOTECCB  CCB   SYSLOG,NOTECCW,X'9000'
ORDERCCB CCB   SYSLOG,ORDERCCW,X'9000'
NOTECCW  CCW   WRITELN,NOTE,SLI,L'NOTE+L'NOTECUU
ORDERCCW CCW   INQUIRY,ORDER,SLI,L'ORDER
ORDER    DC    CL8' '
NOTE     DC    C'0P08A INTERVENTION REQUIRED ON '
NOTECUU  DC    C'CUU'
         DS    0H
