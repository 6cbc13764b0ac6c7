         TITLE 'Work files on tape'
* The program reads and writes single blocks, in its own areas and in
* any order. DTFCOUNT is the number of the block just passed. The file
* starts after the reel's first tape mark, if nothing but labels come
* before that.
         COPY  IOCS
         COPY  COMREG
$IWORK   IOMODULE
         ENTRY $ICHECK,$INOTE,$IPOINTR,$IPOINTW,$IPOINTS
         DC    A(OPEN,CLOSE,0,0,CNTRL),V($IIDLE,$IIDLE)
*
OPEN     IOPROC
         LA    R0,PUB2400
         RTCALL $IDEVICE
         MVC   DTFGET,=A(READ)
         MVC   DTFPUT,=A(WRITE)
         TM    DTFMODE,DTFSTAY
         BO    RETURN
         BAL   R14,TOSTART
RETURN   IORETURN
*
CLOSE    IOPROC
         BAL   R14,SEAL
         IC    R0,DTFENDS
         RTCALL $ITAPEDO
         IORETURN
*
CNTRL    IOPROC
         BAL   R14,SETTLE
         NI    DTFSTATE,255-DTFDIRTY
         L     R0,DTFWORK
         RTCALL $ITAPEDO
         LA    R4,1
         CLI   DTFWORK+3,TPFSR
         BE    SPACED
         LCR   R4,R4
         CLI   DTFWORK+3,TPBSR
         BNE   RETURN
SPACED   A     R4,DTFCOUNT
         ST    R4,DTFCOUNT
         IORETURN
*
* READ and WRITE start on the DTFRECL bytes at R0.
READ     IOENTRY
         BAL   R14,SEAL
         L     R2,DTFWORK
         L     R3,DTFRECL
         LA    R0,TPREAD
         LA    R4,1
         TM    DTFMODE,DTFBACK
         BZ    START
         LA    R0,TPBACK
         AR    R2,R3
         BCTR  R2,0
         LCR   R4,R4
         B     START
WRITE    IOENTRY
         BAL   R14,SETTLE
         OI    DTFSTATE,DTFDIRTY
         L     R2,DTFWORK
         L     R3,DTFRECL
         LA    R0,TPWRITE
         LA    R4,1
START    A     R4,DTFCOUNT
         ST    R4,DTFCOUNT
         OI    DTFSTATE,DTFBUSY
         IOSTART SLI
DONE     IOLEAVE OK
*
* A tape mark, or the end of the reel, leads to EOFADDR.
$ICHECK  IOENTRY
         BAL   R14,SETTLE
         BZ    DONE
         MVC   DTFBACKT(4),DTFEOFAD
         B     DONE
*
$INOTE   IOENTRY
         MVC   DTFSAVE+4*R1(4),DTFCOUNT
         B     DONE
*
* These go to just before, or just after, the block noted at R0.
$IPOINTR IOENTRY
         L     R5,=F'-1'
         B     POINT
$IPOINTW IOENTRY
         SR    R5,R5
POINT    BAL   R14,SEAL
         L     R1,DTFWORK
         MVC   DTFLAST+1(3),1(R1)
         A     R5,DTFLAST
         BNP   REWIND
         LA    R4,TPFSR
         LR    R6,R5
         S     R6,DTFCOUNT
         ST    R5,DTFCOUNT
         BZ    DONE
         BP    SPACE
         LA    R4,TPBSR
         LCR   R6,R6
SPACE    IOTAPEOP 0(,R4)
         BCT   R6,SPACE
         B     DONE
*
$IPOINTS IOENTRY
         BAL   R14,SEAL
REWIND   BAL   R14,TOSTART
         B     DONE
*
TOSTART  IOSUB
         XC    DTFCOUNT,DTFCOUNT
         IOTAPEOP TPREWIND
         LA    R0,TPREAD
         RTCALL $ITAPTRY
         BM    RETURN
         LA    R4,TPREWIND
         BO    PLACE
         CLC   DTFLBUF(4),=C'VOL1'
         BNE   PLACE
         LA    R4,TPFSF
PLACE    IOTAPEOP 0(,R4)
         IORETURN
*
* Puts a tape mark after the last block written.
SEAL     IOSUB
         BAL   R14,SETTLE
         TM    DTFSTATE,DTFDIRTY
         BZ    RETURN
         NI    DTFSTATE,255-DTFDIRTY
         IOTAPEOP TPMARK
         IOTAPEOP TPBSF
         IORETURN
*
* Waits for the block under way, and answers END at a unit exception.
SETTLE   TM    DTFSTATE,DTFBUSY
         BZR   R14
         IOSUB
         NI    DTFSTATE,255-DTFBUSY
         RTCALL $IWAIT
         BNO   RETURN
         SR    R4,R4
         IOSAY FAULT,'4110I THE BLOCK CANNOT BE READ OR WRITTEN'
         IORETURN OK
         END
