         TITLE 'Moving about an indexed file'
* R11 is the cursor. The disk searches both indexes and the prime track
* by itself; only a chain is followed record by record.
         COPY  INDEXED
$IISFIND IOMODULE
         ENTRY $IISTOP,$IISNEXT,$IISGET,$IISPUT,$IISENT
         USING CURSOR,R11
*
* Goes to the first record whose key is not below the one at R4, among
* those that belong to the same track. Answers OK if they are equal and
* AGAIN if not. If there is none it answers END, and CURREC is zero.
FIND     IOPROC
         XC    CURREC,CURREC
         LM    R5,R6,DTFINDEX
         IOTRACK R5
         LA    R2,CURENTRY
         LA    R3,LINKSIZE
         LH    R5,DTFKEYL
         IODISK RDDATA,FIND=KEYHE,BY=$IDISKSC
         BNZ   DAMAGED
         MVC   DTFID,ENTID
         IODISK RDDATA,FIND=KEYHE
         BNZ   DAMAGED
         MVC   CURINDEX,DTFCNT
         BAL   R14,BEGIN
         TM    ENTFLAGS,ENTCHAIN
         BO    LOOK
         MVC   DTFTRACK,ENTID
         MVI   DTFR,0
         IODISK NOTHING,FIND=KEYHE
         BNZ   DAMAGED
         MVC   CURLINK,DTFCNT
LOOK     LR    R8,R4
BLOCK    BAL   R14,FETCH
         BM    RETURN
         L     R6,CURNEXT
RECORD   IOSPARE R1,0
         TM    DTFKEYAT,X'80'
         BO    COMPARE
         LR    R1,R6
         AH    R1,DTFKEYAT
COMPARE  IOKEYOP CLC,R1,R8
         BNL   FOUND
         A     R6,DTFRECL
         ST    R6,CURNEXT
         C     R6,CUREND
         BL    RECORD
         B     BLOCK
FOUND    ST    R6,CURREC
RETURN   IORETURN
DAMAGED  OI    DTFSTAT,STFAILED
         IOSAY ERROR,'4171I THE INDEX OF THE FILE IS DAMAGED'
*
* Goes to the start of the file.
$IISTOP  IOPROC
         XC    CURNEXT(CURPRIOR-CURNEXT),CURNEXT
         MVC   CURINDEX(4),DTFPRIME
         IORETURN
*
* Takes the next record in hand, or answers END.
$IISNEXT IOPROC
         XC    CURREC,CURREC
ANY      L     R6,CURNEXT
         C     R6,CUREND
         BNL   USEDUP
         ST    R6,CURREC
         A     R6,DTFRECL
         ST    R6,CURNEXT
         IORETURN OK
USEDUP   BAL   R14,FETCH
         BZ    ANY
         TM    ENTFLAGS,ENTLAST
         BO    ENDED
         TM    ENTFLAGS,ENTCYL
         BZ    ENTRY
         IOINC CURINDEX+1
         MVI   CURINDEX+4,0
ENTRY    IOINC CURINDEX+4
         MVI   ENTFLAGS,ENTLAST    a failure here ends the file
         LA    R1,RDDATA
         BAL   R14,ATENTRY
         BAL   R14,BEGIN
         B     ANY
ENDED    IORETURN END
*
* Does the command in R1 on the entry at CURINDEX. Its key, if it is
* wanted, is that of the block in hand.
$IISENT  IOPROC
         BAL   R14,ATENTRY
         IORETURN
ATENTRY  MVC   DTFID,CURINDEX
         LA    R2,CURENTRY
         LA    R3,LINKSIZE
TRANSFER IOSUB
         SR    R0,R0
         IOSPARE R4,0
         LH    R5,DTFKEYL
         RTCALL $IDISKDO
         BNZ   DAMAGED
         IORETURN
*
* Starts on the track or the chain that the entry points to.
BEGIN    MVC   CURLINK,ENTID
         MVI   CURBLOCK+4,0
         XC    CURNEXT(8),CURNEXT  and CUREND
         TM    ENTFLAGS,ENTCHAIN
         BOR   R14
         MVI   CURLINK+4,1
         BR    R14
*
* Reads the block at CURLINK, or answers END. Keeps R8.
$IISGET  IOPROC
         BAL   R14,FETCH
         IORETURN
FETCH    CLI   CURLINK+4,1
         BLR   R14
         IOSUB
         MVC   CURPRIOR,CURBLOCK
         MVC   CURBLOCK,CURLINK
         MVC   DTFID,CURLINK
         MVI   CURLINK+4,0
         L     R2,CURAREA
         LA    R1,RDKEYED
         TM    ENTFLAGS,ENTCHAIN
         BO    CHAINED
         L     R3,DTFBLKL
         CLC   DTFID,ENTID
         BE    LASTONE
         IC    R15,DTFR
         LA    R15,1(,R15)
         STC   R15,CURLINK+4
LASTONE  BAL   R14,TRANSFER
         SH    R3,CCBCOUNT         the file's last block may be short
         AR    R3,R2
         B     FETCHED
CHAINED  L     R3,DTFRECL
         LA    R3,LINKSIZE(,R3)
         BAL   R14,TRANSFER
         MVC   CURLINK,LINKID(R2)
         AR    R3,R2
         LA    R2,LINKSIZE(,R2)
FETCHED  STM   R2,R3,CURNEXT       and CUREND
         IORETURN OK
*
* Writes back the block in hand, by the command in R1.
$IISPUT  IOPROC
         MVC   DTFID,CURBLOCK
         L     R2,CURAREA
         L     R3,CUREND
         SR    R3,R2
         BAL   R14,TRANSFER
         IORETURN
         END
