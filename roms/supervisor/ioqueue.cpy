* The channel scheduler: a queue of requests for each device.
*
* R1 is a CCB, R2 its device's PUB and R3 its request. The routines
* branch to one another until nothing more can be started.
         USING CCBMAP,R1
         USING PUB,R2
         USING REQUEST,R3
*
* SVC 0, EXCP: R1 is the CCB.
EXCP     LA    R15,CCBSIZE
         BAL   R14,OWNED
         CLI   INUSE+1,MAXREQS-2   two are kept for the operator
         BNL   SLEEP
         SR    R4,R4
         IC    R4,CCBNUM
         CLI   CCBCLASS,1
         BH    NOUNIT
         BL    EXCPSYS
         CLI   CCBNUM,PROGLUBS
         BNL   NOUNIT
         LA    R4,SYSLUBS(,R4)
         B     EXCPLUB
EXCPSYS  CLI   CCBNUM,SYSLUBS
         BNL   NOUNIT
EXCPLUB  AR    R4,R4
         LA    R4,LUBS(R4)
         CLI   LUBPUB-LUB(R4),LUBSKIP
         BH    NOUNIT
         BE    IGNORE
         SR    R2,R2
         IC    R2,LUBPUB-LUB(,R4)
         SLL   R2,3
         LA    R2,PUBS(R2)
         CLC   LUBPUB-LUB(1,R4),LUBS+SYSIPT*LUBSIZE
         BE    EXCPIN
         CLC   LUBPUB-LUB(1,R4),LUBS+SYSRDR*LUBSIZE
         BE    EXCPIN
         BAL   R14,ENQUEUE
         B     EXCPKEY
EXCPIN   TM    JOBSTATE,JOBENDED
         BO    PASTEND
         BAL   R14,ENQUEUE
         MVI   RQINPUT,1
EXCPKEY  MVZ   RQCAW(1),TASKPSW+1
         B     STARTIO
*
* A unit assigned IGN takes any output, and its input is at its end.
IGNORE   MVC   CCBSTAT(2),=AL1(CHANEND+DEVEND,0)
         OI    CCBFLAG1,CCBDONE
         LOAD3 R4,CCBCCW,ADDRESS
         TM    0(R4),WRITE
         BO    RESUME
         OI    CCBFLAG1,CCBEOF
         OI    CCBSTAT,CCBUNEXC
         B     RESUME
*
* ENQUEUE: puts a new request R3, in key 0, at the end of the queue.
* Uses R4 and R5.
ENQUEUE  LH    R3,FREEREQS
         MVC   FREEREQS,RQNEXT
         LH    R4,INUSE
         LA    R4,1(,R4)
         STH   R4,INUSE
         XC    REQUEST(RQSIZE),REQUEST
         ST    R1,RQCCB
         MVC   RQCAW+1(3),CCBCCW
         NC    CCBFLAG1(2),=X'1F05'    keep only what the caller asks
         LA    R4,PUBQUEUE
ENQUEUE1 LR    R5,R4
         LH    R4,RQNEXT-REQUEST(,R5)
         LTR   R4,R4
         BNZ   ENQUEUE1
         STH   R3,RQNEXT-REQUEST(,R5)
         BR    R14
*
* STARTIO: starts the first request of the device, if it is free.
STARTIO  TM    PUBFLAGS,PUBBUSY+PUBHELD
         BNZ   NEXTIO
         LH    R3,PUBQUEUE
         LTR   R3,R3
         BZ    NEXTIO
         L     R1,RQCCB
         LH    R4,RQMEND
         LTR   R4,R4
         BNZ   STARTFIX
         MVC   CCBSTAT,RQKEPT
         MVI   CCBCHAN,0
         L     R4,RQCAW
STARTCCW ST    R4,CAW
         LH    R5,PUBCUU
         SIO   0(R5)
         BC    4,STORED
         BC    2,STALL
         BC    1,MISSING
         OI    PUBFLAGS,PUBBUSY+PUBUSED
*
* NEXTIO: goes on with the round of all devices, if one is under way.
NEXTIO   LH    R2,ROUND
         LTR   R2,R2
         BZ    RESUME
         LA    R4,PUBSIZE(,R2)
         STH   R4,ROUND
         CLI   PUBCUU,X'FF'
         BNE   STARTIO
         XC    ROUND,ROUND
         B     RESUME
*
* SIO has stored status alone: that of a command which ended at once,
* or else of a device or control unit that is busy.
STORED   TM    CSWUNIT,BUSY
         BO    WASBUSY
         OI    PUBFLAGS,PUBBUSY+PUBUSED
         LA    R5,8(,R4)
         ST    R5,CSW
         TM    CSWCHAN,CHANFAIL
         BNZ   STATUS
         MVC   CSWCOUNT,6(R4)      no data has moved
         B     STATUS
WASBUSY  TM    CSWUNIT,ATTN+CUEND+DEVEND
         BNZ   STATUS              old status, which is now cleared
STALL    CH    R2,STALLED
         BNL   NEXTIO
         STH   R2,STALLED
         B     NEXTIO
*
* An I/O interruption. It may have freed a path that others wait for.
IOEVENT  CLI   STALLED,NOSTALL
         BE    IOEVENT1
         MVC   ROUND,STALLED
         MVI   STALLED,NOSTALL
IOEVENT1 LA    R2,PUBS-PUBSIZE
IOEVENT2 LA    R2,PUBSIZE(,R2)
         CLI   PUBCUU,X'FF'
         BE    NEXTIO
         CLC   PUBCUU,IOOLD+2
         BNE   IOEVENT2
*
* STATUS: acts on the CSW. A device end out of the blue means that the
* operator has made the device ready.
STATUS   TM    CSWUNIT,ATTN
         BZ    STATUS1
         BAL   R10,REQUESTD
STATUS1  TM    PUBFLAGS,PUBBUSY
         BO    PROGRESS
         TM    CSWUNIT,DEVEND
         BZ    STARTIO
         SETOFF PUBFLAGS,PUBHELD
         B     STARTIO
*
* Status gathers in the CCB until the device has finished.
PROGRESS LH    R3,PUBQUEUE
         L     R1,RQCCB
         OC    RQMEND,RQMEND
         BNZ   MENDING
         OC    CCBSTAT(2),CSWUNIT
         OC    CSWADDR,CSWADDR
         BZ    PROGRES1
         MVC   CCBLAST,CSWADDR
         MVC   CCBCOUNT,CSWCOUNT
PROGRES1 TM    CCBSTAT,DEVEND
         BO    ENDED
         TM    CCBSTAT,CHANEND
         BO    MOVING
         NC    CSWUNIT(2),=AL1(CCBUNCHK+CCBUNEXC,CHANFAIL)
         BNZ   ENDED
         B     NEXTIO
*
* A rewind need not be waited for: the next command finds the tape busy.
MOVING   CLI   PUBTYPE,PUB2400
         BNE   NEXTIO
         TM    CCBFLAG1,CCBATEND
         BO    NEXTIO
         BAL   R14,LASTCCW
         CLI   0(R4),REWIND
         BNE   NEXTIO
ENDED    SETOFF PUBFLAGS,PUBBUSY
         TM    CCBCHAN,CHANFAIL
         BNZ   CHANERR
         TM    CCBSTAT,CCBUNCHK
         BO    UNITERR
         TM    CCBSTAT,CCBUNEXC
         BO    EXCEPTN
         CLI   RQINPUT,0
         BE    POST
*
* A card of the job stream. /* ends the data of SYSRDR and SYSIPT, and
* /& that of any unit.
         LOAD3 R4,CCBCCW,ADDRESS
         TM    0(R4),WRITE
         BO    POST
         LA    R5,1
         A     R5,STEPREAD
         ST    R5,STEPREAD
         LOAD3 R4,1(R4),ADDRESS
         C     R4,LIBTOP
         BNL   POST
         CLC   =C'/&&',0(R4)
         BE    LASTCARD
         CLC   =C'/*',0(R4)
         BNE   POST
         SETOFF JOBSTATE,DATALEFT
         CLI   CCBCLASS,0
         BE    ENDFILE
         B     POST
LASTCARD OI    JOBSTATE,JOBENDED
ENDFILE  OI    CCBSTAT,CCBUNEXC
         OI    CCBFLAG1,CCBEOF
*
* POST: the request is finished.
POST     OI    CCBFLAG1,CCBDONE
         MVI   PUBTRIES,0
         MVC   PUBQUEUE,RQNEXT
         MVC   RQNEXT,FREEREQS
         STH   R3,FREEREQS
         LH    R4,INUSE
         BCTR  R4,0
         STH   R4,INUSE
         C     R1,=A(ORDERCCB)
         BE    ORDERED
*
* A task that is about to WAIT for it is spared the call.
         C     R1,TASKREGS+R1*4
         BNE   STARTIO
         L     R4,TASKPSW+4
         CLC   0(2,R4),=X'0A07'
         BNE   STARTIO
         AL    R4,=X'40000002'     with a length code, as if it had run
         ST    R4,TASKPSW+4
         B     STARTIO
         DROP  R1,R2,R3
*
* DRAIN: a service waits until every request is finished.
DRAIN    SSM   DISABLED
         CLI   INUSE+1,0
         BE    DRAINED
         LPSW  DRAINPSW
DRAINED  SSM   ENABLED
         BR    R14
         DS    0D
DRAINPSW DC    A(X'FE060000',DRAIN)
*
ADDRESS  DC    A(0)                for LOAD3
FIRSTPUB DC    Y(PUBS)
ROUND    DC    H'0'                the next PUB of the round, or zero
NOSTALL  EQU   X'7F'
STALLED  DC    AL1(NOSTALL,0)      the first PUB whose path was busy
