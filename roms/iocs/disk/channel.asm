         TITLE 'Channel programs for the 2311'
* Each program seeks and searches for the record at DTFID. R0 may name
* a way to go on from there to another record, whose count is then left
* in DTFCNT. R1 is the command for the record. Its data is R3 bytes at
* R2, and its key, or the key sought, is R5 bytes at R4. WRNEW adds a
* record after the one at DTFID. These routines keep R2-R8 and R11.
         COPY  IODISK
SEEK     EQU   X'07'
TIC      EQU   X'08'
IDEQUAL  EQU   X'31'
*
         MACRO
&NAME    APPEND &PAIR,&COMMAND,&FLAGS
.* Adds a CCW at R9, for the address and length in a pair of registers.
&NAME    STM   &PAIR,&PAIR+1,0(R9)
         AIF   ('&COMMAND'(1,1) EQ '(').REG
         MVI   0(R9),&COMMAND
         AGO   .FLAGS
.REG     STC   &COMMAND(1),0(,R9)
.FLAGS   MVI   4(R9),&FLAGS
         LA    R9,8(,R9)
         MEND
*
$IDISKGO IOMODULE
         ENTRY $IDISKWT,$IDISKDO,$IDISKSC
*
* Starts the program.
GO       IOPROC
         LA    R9,DTFCCWS
         ST    R9,CCBCCW-1
         LA    R14,DTFSEEK
         LA    R15,6
         APPEND R14,SEEK,CHAINCMD
         LA    R14,DTFID
         LA    R15,L'DTFID
         APPEND R14,IDEQUAL,CHAINCMD
         LA    R14,DTFCCWS+8
         APPEND R14,TIC,0
         LA    R14,DTFCNT
         LA    R15,L'DTFCNT
         LTR   R0,R0
         BZ    COMMAND
         APPEND R14,(R0),CHAINCMD
         CLI   DTFCCWS+24,NEXTONE
         BE    COMMAND
         CLI   DTFCCWS+24,NEXTONE+ONWARD
         BE    COMMAND
         NI    DTFCCWS+24,ONWARD
         OI    DTFCCWS+24,NEXTONE
         APPEND R4,(R0),CHAINCMD+SLI
         LA    R14,DTFCCWS+24
         APPEND R14,TIC,0
COMMAND  CH    R1,=Y(WRKEYED)
         BL    UNKEYED
         CH    R1,=Y(ERASE)
         BL    KEY
         MVC   DTFCNT(L'DTFID),DTFID
         IC    R14,DTFR
         LA    R14,1(,R14)
         STC   R14,DTFCNTR
         STC   R5,DTFCNTKL
         STH   R3,DTFCNTDL
COUNT    LA    R14,DTFCNT
         APPEND R14,(R1),CHAINDAT
         CH    R1,=Y(WRNEW)
         BNE   START
KEY      LTR   R5,R5
         BZ    DATA
         APPEND R4,(R1),CHAINDAT
         B     DATA
UNKEYED  CH    R1,=Y(NOTHING)
         BE    COUNT
DATA     LTR   R3,R3
         BZ    START
         APPEND R2,(R1),CHAINDAT
START    SH    R9,=H'8'
         MVI   4(R9),0             no SLI: a wrong length is to show
         EXCP  (R10)
RETURN   IORETURN
*
* Waits for it. END is no such record, and AGAIN an end-of-file record.
$IDISKWT IOPROC
         WAIT  (R10)
         TM    CCBFLAG2,CCBNOREC+CCBCYL
         BNZ   MISSING
         TM    CCBSTAT,CCBUNCHK
         BO    RETURN
         TM    CCBFLAG1,CCBERROR
         BO    RETURN
         TM    CCBSTAT,CCBUNEXC
         BZ    RETURN
         IORETURN AGAIN
MISSING  IORETURN END
*
* Starts and waits, and comes back only if the disk does not fail.
$IDISKDO IOPROC
         L     R15,=A(GO)
         BALR  R14,R15
         L     R15,=A($IDISKWT)
         BALR  R14,R15
         BNO   RETURN
         MVC   DTFSTAT,=AL1(STFAILED,CCBDATA)
         IOSAY ERROR,'4110I THE DISK IS PROTECTED OR DAMAGED'
*
* The same with a search that goes from cylinder to cylinder as far as
* track R6. It leaves DTFID at the record, and changes R7 and R8.
$IDISKSC IOPROC
         LR    R7,R0
         LR    R8,R1
SCAN     C     R6,DTFTRACK
         BL    MISSING
         LA    R0,ONWARD(,R7)
         LR    R1,R8
         L     R15,=A($IDISKDO)
         BALR  R14,R15
         BM    NEXTCYL
         MVC   DTFID,DTFCNT
         C     R6,DTFTRACK
         BL    MISSING
         TM    CCBSTAT,CCBUNEXC
         BZ    RETURN
         IORETURN AGAIN
NEXTCYL  LH    R1,DTFTRACK
         LA    R1,1(,R1)
         SLL   R1,16
         IOTRACK R1
         B     SCAN
         END
