         TITLE 'Tapes with labels of the program''s own'
* The routine at LABADDR reads or writes them itself, with EXCP. After
* reading trailers it answers C'EF' or C'EV' in R0. Without a routine,
* input passes over the first tape mark and takes the next as its end.
         COPY  IOCS
$ITAPOWN IOMODULE
         DC    A(HEAD,TAIL)
*
HEAD     IOPROC
         L     R4,DTFHEADS
         LTR   R4,R4
         BZ    SKIP
         LA    R0,C'O'
         RTCALL $ILABEL
MARK     L     R15,=V($ITAPNO)     then as if there were no labels
         L     R15,LABHEAD-LABELS(,R15)
         BALR  R14,R15
         IORETURN
SKIP     TM    DTFMODE,DTFOUT+DTFBACK
         BNZ   MARK
         IOTAPEOP TPFSF
         IORETURN
*
TAIL     IOPROC
         L     R4,DTFTAILS
         LTR   R4,R4
         BZ    ENDED
         TM    DTFMODE,DTFOUT
         BO    OUTPUT
         LA    R0,C'F'
         RTCALL $ILABEL
         ST    R0,DTFLBUF
         CLC   DTFLBUF+2(2),=C'EV'
         BNE   ENDED
         IORETURN AGAIN
OUTPUT   RTCALL $ILABEL
         IOTAPEOP TPMARK
ENDED    IORETURN END
         END
