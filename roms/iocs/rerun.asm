         TITLE 'A checkpoint at a change of volume'
* The supervisor saves storage and the places of the tapes. A restart
* comes back to the instruction after CHKPT.
         COPY  IOCS
UNIT     EQU   17                  where CHKPT has its unit's number
IORERUN  IOMODULE
RERUN    IOPROC
         CLI   DTFRERUN,X'FF'
         BE    RESUME
         MVC   TAKE+UNIT(1),DTFRERUN
TAKE     CHKPT SYS000,RESUME
RESUME   IORETURN
         END
