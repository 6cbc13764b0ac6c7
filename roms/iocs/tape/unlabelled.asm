         TITLE 'Tapes without labels'
* A file begins with a tape mark, which input may do without.
         COPY  IOCS
$ITAPNO  IOMODULE
         DC    A(HEAD,TAIL)
*
HEAD     IOPROC
         TM    DTFMODE,DTFOUT
         BO    OUTPUT
         LM    R4,R5,=A(TPREAD,TPBSR)
         TM    DTFMODE,DTFBACK
         BZ    LOOK
         LM    R4,R5,=A(TPBACK,TPFSR)
LOOK     LR    R0,R4
         RTCALL $ITAPTRY
         BM    RETURN
         LTR   R3,R3
         BZ    NOTHING
         IOTAPEOP 0(,R5)           it was data: GET reads it again
RETURN   IORETURN
NOTHING  IOSAY FAIL,'4121I THE TAPE HAS NOTHING TO READ'
OUTPUT   TM    DTFOPT,DTFNOTM
         BO    RETURN
         IOTAPEOP TPMARK
         IORETURN
*
TAIL     IOPROC
         IORETURN END
         END
