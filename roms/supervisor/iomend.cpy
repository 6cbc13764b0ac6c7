* Error recovery, as part of the channel scheduler and with its
* registers. The commands that sense and reposition go through the
* device's queue in the request's place, so no handler ever spins.
         USING CCBMAP,R1
         USING PUB,R2
         USING REQUEST,R3
*
RETRIES  EQU   10
* The first sense byte.
REJECTED EQU   X'80'
NOTREADY EQU   X'40'
BUSOUT   EQU   X'20'
DATACHK  EQU   X'08'
OVERRUN  EQU   X'04'
CHANNEL9 EQU   X'01'               printer
SEEKCHK  EQU   X'01'               disk
* The second.
LOADPT   EQU   X'08'               tape
*
UNITERR  MVC   RQMEND,=Y(SENSECCW)
         B     STARTIO
*
* One device is mended at a time, since they share the sense bytes.
STARTFIX OC    PATIENT,PATIENT
         BZ    STARTFI1
         CH    R2,PATIENT
         BNE   STALL
STARTFI1 STH   R2,PATIENT
         B     STARTCCW
*
* Status from those commands. After repositioning comes the retry.
MENDING  TM    CSWUNIT,DEVEND+CCBUNCHK
         BZ    NEXTIO
         SETOFF PUBFLAGS,PUBBUSY
         XC    PATIENT,PATIENT
         LH    R4,RQMEND
         XC    RQMEND,RQMEND
         CH    R4,=Y(SENSECCW)
         BNE   STARTIO
*
* The sense bytes are in. R4 becomes the command that failed.
         BAL   R14,LASTCCW
         TM    CCBFLAG1,CCBOWN
         BO    FAILED
         CLI   PUBTYPE,PUB2400
         BE    TAPEERR
         TM    COMSENSE,NOTREADY
         BO    HOLD
         CLI   PUBTYPE,PUB2311
         BE    DISKERR
         CLI   PUBTYPE,PUB1403
         BNE   FAILED
         CLI   COMSENSE,CHANNEL9
         BNE   FAILED
         OI    CCBFLAG2,CCBCHAN9
*
* A hole in the carriage tape has broken the chain: print the rest.
PRINTON  BAL   R14,LASTCCW
         TM    4(R4),CC
         BZ    POST
         MVC   RQCAW+1(3),CCBLAST
         MVN   RQKEPT,CCBSTAT
         NI    RQKEPT,CCBUNEXC
         B     STARTIO
*
EXCEPTN  CLI   PUBTYPE,PUB1403
         BE    PRINTON
         CLI   PUBTYPE,PUB2540R
         BE    ENDFILE
         CLI   RQINPUT,0
         BNE   ENDFILE
         B     POST
*
LASTCCW  LOAD3 R4,CCBLAST,ADDRESS
         SH    R4,=H'8'
         BR    R14
*
* Unloading, and backing into the load point, end with a unit check
* that is no error. A block is tried again only if the tape has moved
* over it, and by the chain's first command.
TAPEERR  CLI   0(R4),UNLOAD
         BE    POST
         TM    COMSENSE,NOTREADY
         BO    HOLD
         TM    COMSENSE+1,LOADPT
         BZ    TAPEERR1
         CLI   0(R4),BACKREC
         BE    POST
         CLI   0(R4),BACKFILE
         BE    POST
TAPEERR1 TM    COMSENSE,BUSOUT+DATACHK+OVERRUN
         BZ    FAILED
         CLC   CCBCOUNT,6(R4)
         BE    FAILED
         ST    R4,ADDRESS
         CLC   ADDRESS+1(3),RQCAW+1
         BNE   BADDATA
         LA    R5,REREAD
         CLI   0(R4),READ
         BE    RETRY
         LA    R5,REBACK
         CLI   0(R4),READBACK
         BE    RETRY
         LA    R5,REWRITE
         CLI   0(R4),WRITE
         BE    RETRY
         B     BADDATA
*
* The end of a track, of a cylinder or of a search is the caller's
* affair. Its flags lie in the CCB as they do in the second sense byte.
DISKERR  MVC   SCRATCH(1),COMSENSE+1
         NI    SCRATCH,CCBTRACK+CCBCYL+CCBNOREC
         BZ    DISKERR1
         OC    CCBFLAG2,SCRATCH
         B     POST
DISKERR1 TM    COMSENSE,REJECTED
         BO    FAILED
         TM    COMSENSE,BUSOUT+DATACHK+OVERRUN+SEEKCHK
         BZ    FAILED
         SR    R5,R5
*
* RETRY: runs the commands at R5, if any, and then the request again.
RETRY    CLI   PUBTRIES,RETRIES
         BNL   BADDATA
         IC    R4,PUBTRIES
         LA    R4,1(,R4)
         STC   R4,PUBTRIES
         STH   R5,RQMEND
         B     STARTIO
*
* HOLD: asks for the operator, and waits for the device to be ready.
* A disk starts its chain again; others go on from the failed command.
HOLD     TM    STATE,PURGING
         BO    POST
         OI    PUBFLAGS,PUBHELD
         CLI   PUBTYPE,PUB2311
         BE    SUMMON
         ST    R4,ADDRESS
         MVC   RQCAW+1(3),ADDRESS+1
         B     SUMMON
*
BADDATA  TM    COMSENSE,DATACHK
         BZ    FAILED
         OI    CCBFLAG2,CCBDATA
         TM    CCBFLAG1,CCBTAPED+CCBDISKD
         BZ    FAILED
         OI    CCBFLAG1,CCBERROR
         B     POST
*
MISSING  LA    R0,CAUSEDEV
         CH    R2,PATIENT
         BNE   GIVEUP
         XC    PATIENT,PATIENT
         B     GIVEUP
*
CHANERR  XC    COMSENSE,COMSENSE
FAILED   LA    R0,CAUSEIO
         TM    CCBFLAG3,CCBSENSE
         BZ    GIVEUP
         BAL   R14,GIVESENS
*
* GIVEUP: posts the error. Unless the CCB accepts it, the job is then
* cancelled for cause R0.
GIVEUP   OI    CCBFLAG1,CCBERROR
         TM    CCBFLAG1,CCBTAKE+CCBOWN
         BNZ   POST
         TM    STATE,PURGING
         BO    POST
         STC   R0,WHY
         MVC   BADUNIT,CCBUNIT
         MVC   BADCUU,PUBCUU
         MVC   BADSTAT(2),CCBSTAT
         MVC   BADSTAT+2(2),COMSENSE
         OI    PENDING,DOCANCEL
         B     POST
*
* GIVESENS: obeys the sense command that follows the CCB, from the
* bytes already in hand, if its area is the program's own.
GIVESENS LOAD3 R5,CCBMAP+CCBSIZE+1,ADDRESS
         CH    R5,COMBEGIN
         BCR   4,R14
         LA    R4,L'COMSENSE-1(,R5)
         C     R4,COMLIMIT
         BCR   2,R14
         SR    R4,R4
         IC    R4,CCBMAP+CCBSIZE+7
         BCTR  R4,0
         CL    R4,=A(L'COMSENSE)
         BL    GIVESEN1
         LA    R4,L'COMSENSE-1
GIVESEN1 EX    R4,GIVESEN2
         BR    R14
GIVESEN2 MVC   0(0,R5),COMSENSE
         DROP  R1,R2,R3
*
PATIENT  DC    H'0'                the PUB being mended, or zero
SENSECCW CCW   SENSE,REGION+COMSENSE-COMREG,SLI,L'COMSENSE
REREAD   CCW   BACKREC,0,SLI,1
REBACK   CCW   FWDREC,0,SLI,1
REWRITE  CCW   BACKREC,0,CC+SLI,1
         CCW   ERASEGAP,0,SLI,1
SCRATCH  DC    2D'0'               for handlers only
