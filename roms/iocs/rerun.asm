         TITLE 'A checkpoint at a change of volume'
* The supervisor saves storage and the places of the tapes. It knows
* nothing of reels, so after a restart each other tape file is told.
         COPY  IOCS
UNIT     EQU   17                  where CHKPT has its unit's number
$IRERUN  IOMODULE
RERUN    IOPROC
         CLI   DTFRERUN,X'FF'
         BE    RESUME
         MVC   TAKE+UNIT(1),DTFRERUN
TAKE     CHKPT SYS000,RESTART
RESUME   IORETURN
*
RESTART  LR    R11,R10
         L     R10,=V($IFILES)
         L     R10,0(,R10)
FILE     LTR   R10,R10
         BZ    TOLD
         CR    R10,R11
         BE    NEXT
         CLI   DTFKIND,C'T'
         BNE   NEXT
         IODRIVER DRVAGAIN
NEXT     L     R10,DTFCHAIN
         B     FILE
TOLD     LR    R10,R11
         IORETURN
         END
