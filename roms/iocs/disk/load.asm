         TITLE 'Loading an indexed file'
* Records come in the order of their keys. The cursor at R11 has the
* block being filled, the last block written and the last index entry.
* A track gets its entries when it is known whether another follows.
         COPY  INDEXED
$IISPLAN IOMODULE
         ENTRY $IISOPEN,$IISLOAD,$IISEND
         USING CURSOR,R11
         USING EXTENT,R7
*
* If the file has just one extent, gives an eighth of its cylinders to
* the cylinder index and the independent overflow area.
PLAN     IOPROC
         LA    R7,DTFXTNTS
         CLI   XTTYPE+XTSIZE,0
         BNE   RETURN
         LH    R3,XTHIGH
         SH    R3,XTLOW
         BNP   BADAREA
         LA    R3,1(,R3)           cylinders
         LA    R4,7(,R3)
         SRL   R4,3
         AH    R4,XTLOW
         SLL   R4,16               the first prime track
         L     R5,XTHIGH
         STM   R4,R5,XTLOW+XTSIZE
         MVC   XTFIELD+XTSIZE(2),=AL1(XTDATA,1)
         MVC   XTFIELD(2),=AL1(XTINDEX,0)
         L     R6,XTLOW
INDEX    ST    R6,XTHIGH
         RTCALL $INEXTRK
         SH    R3,=H'10'           a track has at least so many entries
         BP    INDEX
         S     R4,=A(65536-(HEADS-1))
         CR    R6,R4
         BH    RETURN
         MVC   XTFIELD+2*XTSIZE(2),=AL1(XTOVFLO,2)
         ST    R6,XTLOW+2*XTSIZE
         ST    R4,XTHIGH+2*XTSIZE
RETURN   IORETURN
BADAREA  IOSAY FAIL,'4172I THE EXTENTS DO NOT SUIT AN INDEXED FILE'
*
$IISOPEN IOPROC
         LM    R5,R6,DTFINDEX
         LTR   R5,R5
         BZ    BADAREA
         CLI   DTFPRIME+3,0
         BNE   BADAREA
         CLI   DTFPRIME+7,HEADS-1
         BNE   BADAREA
         MVC   DTFCYLIX(4),DTFINDEX
         SR    R2,R2
         IC    R2,DTFPERIX
         LR    R6,R5               use no more cylinders than it holds
         LH    R3,DTFPRIME
         BCTR  R3,0
ENTRIES  AR    R3,R2
         RTCALL $INEXTRK
         C     R6,DTFINDEX+4
         BNH   ENTRIES
         CH    R3,DTFPRIME+4
         BNL   SERVED
         STH   R3,DTFPRIME+4
SERVED   SRL   R2,1                tracks that a track index can serve
         SR    R1,R1
         IC    R1,DTFEXTRA
         LA    R3,HEADS-1
         SR    R3,R1
         BNP   BADAREA
         CR    R3,R2
         BNH   LASTHEAD
         LR    R3,R2
LASTHEAD STH   R3,DTFLASTH
         STH   R3,DTFPRIME+6
         LA    R11,DTFATKEY
         MVC   CURNEXT,CURAREA
         MVC   CURINDEX(4),DTFPRIME
         BAL   R14,CYLINDER
         IORETURN
*
* Takes the record at R6, whose key is at R4.
$IISLOAD IOPROC
         IOSPARE R5,1
         OC    DTFCOUNT,DTFCOUNT
         BZ    ORDERED
         IOKEYOP CLC,R4,R5
         BH    ORDERED
         BE    TWICE
         OI    DTFSTAT,STORDER
         IOSAY REFUSE,'4173I THE KEY IS OUT OF SEQUENCE'
TWICE    OI    DTFSTAT,STTWICE
         IOSAY REFUSE,'4174I A RECORD HAS THIS KEY ALREADY'
ORDERED  CLC   CURBLOCK(4),DTFPRIME+4
         BNE   ROOM
         CLC   CURBLOCK+4(1),DTFPERPR
         BNE   ROOM
         OI    DTFSTAT,STFULL
         IOSAY REFUSE,'4158I THE FILE HAS FILLED ITS EXTENTS'
ROOM     IOKEYOP MVC,R5,R4
         LR    R2,R6
         L     R3,DTFRECL
         L     R4,CURNEXT
         RTCALL $IMOVE
         ST    R4,CURNEXT
         S     R4,CURAREA
         C     R4,DTFBLKL
         BL    RETURN
         BAL   R14,BLOCK
         IORETURN
*
* Ends the load.
$IISEND  IOPROC
         LA    R11,DTFATKEY
         CLC   CURNEXT,CURAREA
         BE    FLUSHED
         BAL   R14,BLOCK
FLUSHED  LA    R8,ENTLAST+ENTCYL
         BAL   R14,TRACK
         L     R6,DTFOVFLO
         LTR   R6,R6
         BZ    FINAL
         ST    R6,AREALAST
         MVI   AREALAST+4,0
         MVC   AREAEND(3),DTFOVFLO+5
         BAL   R14,CONTROL
FINAL    LA    R8,DS1FINAL
         RTCALL $IVSAVE
         IORETURN
*
* Writes the block, on the next track if this one is full.
BLOCK    IOSUB
         CLC   CURBLOCK+4(1),DTFPERPR
         BL    WRITE
         CLC   CURBLOCK+2(2),DTFLASTH
         BE    NEXTCYL
         SR    R8,R8
         BAL   R14,TRACK
         IOINC CURBLOCK+3
         MVI   CURBLOCK+4,0
         B     WRITE
NEXTCYL  LA    R8,ENTCYL
         BAL   R14,TRACK
         IOINC CURINDEX+1
         BAL   R14,CYLINDER
WRITE    IOSPARE R4,0
         IOSPARE R5,1
         IOKEYOP MVC,R4,R5
         LM    R2,R3,CURAREA       and CURNEXT
         ST    R2,CURNEXT
         SR    R3,R2
         LA    R7,CURBLOCK
         BAL   R14,APPEND
         IORETURN
*
* Starts on the cylinder of CURINDEX.
CYLINDER MVI   CURINDEX+4,0
         MVC   CURBLOCK,CURINDEX
         MVI   CURBLOCK+3,1
         BR    R14
*
* Writes the track's entries, the second with the flags in R8. After a
* cylinder's last track come its own entry and its control record.
TRACK    IOSUB
         XC    CURENTRY,CURENTRY
         LA    R7,CURINDEX
         CLI   CURBLOCK+4,0
         BE    CHAIN               the file is empty
         MVC   ENTID,CURBLOCK
         BAL   R14,ENTRY
CHAIN    XC    ENTID,ENTID
         STC   R8,ENTFLAGS
         OI    ENTFLAGS,ENTCHAIN
         TM    ENTFLAGS,ENTLAST
         BZ    SECOND
         IOSPARE R4,0
         MVI   0(R4),X'FF'
         LA    R5,1(,R4)           which overruns into the next key
         IOKEYOP MVC,R5,R4
SECOND   BAL   R14,ENTRY
         TM    ENTFLAGS,ENTCYL
         BZ    RETURN
         CLC   DTFCYLIX+4(1),DTFPERIX
         BL    UPPER
         L     R6,DTFCYLIX
         RTCALL $INEXTRK
         ST    R6,DTFCYLIX
         MVI   DTFCYLIX+4,0
UPPER    MVC   ENTID(4),CURINDEX
         LA    R7,DTFCYLIX
         BAL   R14,ENTRY
         MVC   AREALAST(2),CURINDEX as if the last prime track were a
         MVC   AREALAST+2(2),DTFLASTH full overflow track
         MVI   AREALAST+4,255
         MVC   AREAEND(3),CURINDEX+1
         MVI   AREAEND+2,HEADS-1
         MVC   DTFTRACK,CURINDEX
         L     R6,DTFTRACK
         BAL   R14,CONTROL
         IORETURN
*
* Writes DTFAREAC as record 0 of track R6.
CONTROL  IOSUB
         IOTRACK R6
         LA    R2,DTFAREAC
         LA    R3,L'DTFAREAC
         IODISK WRDATA
         IORETURN
*
* Adds the entry, or R3 bytes at R2, after the record that R7 addresses
* the ID of. The key is that of the last block. Keeps R7 and R8.
ENTRY    LA    R2,CURENTRY
         LA    R3,LINKSIZE
APPEND   IOSUB
         MVC   DTFID,0(R7)
         IOSPARE R4,0
         LH    R5,DTFKEYL
         IODISK WRNEW
         MVC   0(L'DTFID,R7),DTFCNT
         IORETURN
         END
