         TITLE 'The driver for card readers'
         COPY  IOCS
READ     EQU   X'02'
$IREADER IOMODULE
         DC    A(OPEN,CLOSE,START,CHECK),V($IIDLE,$IIDLE)
*
OPEN     IOPROC
         SR    R0,R0
         RTCALL $IDEVICE
         RTCALL $IGETOPN
RETURN   IORETURN
*
CLOSE    IOPROC
         TM    DTFSTATE,DTFBUSY
         BZ    RETURN
         RTCALL $IWAIT
         IORETURN
*
START    LA    R0,READ
         IOSTART SLI
         BR    R14
*
* The supervisor knows the end of the data only on SYSRDR and SYSIPT.
CHECK    IOPROC
         RTCALL $IWAIT
         L     R3,DTFBLKL
         BNZ   RETURN
         CLI   0(R2),C'/'
         BNE   CARD
         CLI   1(R2),C'*'
         BE    ENDED
         CLI   1(R2),C'&&'
         BE    ENDED
CARD     IORETURN OK
ENDED    IORETURN END
         END
