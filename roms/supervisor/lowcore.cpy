* Low storage: the places that the machine fixes, the supervisor's
* tables, and the way to its routines. Whoever calls those keeps R11
* and R12 as SYSBASES has them.
LOWCORE  EQU   *
         DS    H
IPLUNIT  DS    H                   the device of the IPL
         ORG   LOWCORE+20
COMADDR  DS    A
EXTOLD   DS    D
SVCOLD   DS    D
PGMOLD   DS    D
         DS    D
IOOLD    DS    D
CSW      DS    0D
         DS    X
CSWADDR  DS    AL3
CSWUNIT  DS    X
ATTN     EQU   X'80'
CUEND    EQU   X'20'
BUSY     EQU   X'10'
CHANEND  EQU   X'08'
DEVEND   EQU   X'04'
CSWCHAN  DS    X
CHANFAIL EQU   X'3F'               any check by the channel
CSWCOUNT DS    H
CAW      DS    F
         DS    F
TIMER    DS    F
CLOCK    DS    F                   the time of day when TIMER is zero
NEWPSWS  DS    0XL40               external, SVC, program, machine
         DS    4D
IONEW    DS    D
*
* The record of the last cancel. The host reads it: see status.rs.
         ORG   LOWCORE+192
LOWDATA  EQU   *
STSTATE  DS    XL72                the PSW, then R0-R15
STPHASE  DS    CL8
STCAUSE  DS    X                   zero if there has been none
*
* The state of whatever was interrupted, and of the program whose call
* a service is working on. A STXIT area has the same form.
         DS    0D
TASK     DS    0XL72
TASKPSW  DS    D
TASKREGS DS    16F
USER     DS    0XL72
USERPSW  DS    D
USERREGS DS    16F
WAITBIT  EQU   X'02'               in the PSW's second byte
PROBBIT  EQU   X'01'
*
* What a checkpoint saves besides storage, from USER to STEPEND.
USERFPRS DS    4D
EXITS    DS    0XL24               each a routine and its area
PCEXIT   DS    2A
ITEXIT   DS    2A
OCEXIT   DS    2A
STEPREAD DS    F                   cards that this step has read
STEPCKPT DS    F                   checkpoints that it has taken
SAVEDEND DS    A                   the end of a checkpoint's storage
LOADED   DS    CL8                 the last phase asked for
STEPEND  EQU   *
*
SYSBASES DS    2A                  for R11 and R12
TECBADDR DS    A                   what the timer posts, or zero
LINKED   DS    CL8                 what // EXEC alone runs, or zeros
*
* The label records have the top of storage, from LIBTOP. The library
* in storage grows down from there. Its phases below LIBKEEP last only
* until the next link or the end of the job.
LIBLOW   DS    A
LIBKEEP  DS    A
LIBTOP   DS    A
* The library on SYSRES, in blocks of a tape or tracks of a pack.
LIBFIRST DS    H
LIBLIMIT DS    H
LIBBLOCK DS    H                   the next to read or write
LIBAT    DS    H                   where the tape stands
LIBSEEK  DS    0XL6                BBCCHH
         DS    H
LIBID    DS    0XL5                CCHHR, and the rest of a count field
LIBCYL   DS    H
LIBHEAD  DS    H
LIBREC   DS    X
         DS    X
LIBDATAL DS    H
RESIDENT DS    X                   the type of SYSRES; zero for cards
USERKEY  DS    X                   X'10', or 0 without protection
*
STATE    DS    X
INSERV   EQU   X'80'               a service is at work for USER
INJOBCTL EQU   X'40'               job control is running
ENDING   EQU   X'20'               job control is being loaded
DYING    EQU   X'10'               a cancel is under way
PURGING  EQU   X'08'               wait for no operator
TIMING   EQU   X'02'               SETIME is running
JOBSTATE DS    X
JOBOPEN  EQU   X'80'
JOBDEAD  EQU   X'40'               cancelled: skip to its end
JOBENDED EQU   X'20'               its /& has been read
DATALEFT EQU   X'10'               the step has not read a /*
OPTIONS  DS    X
OPTLINK  EQU   X'80'
OPTCATAL EQU   X'40'
OPTDUMP  EQU   X'20'
OPTLOG   EQU   X'10'
PENDING  DS    X                   for the dispatcher to do
DOCANCEL EQU   X'80'
DOTIMER  EQU   X'40'
DOOPER   EQU   X'20'
*
FREEREQS DS    H                   the first request not in use
INUSE    DS    H                   how many are
CLASSES  DS    XL4                 what COMFICL and COMNICL point at
LINELEN  DS    H
         DS    0D
LINE     DS    CL128               the line being put together
REGION   DS    XL(COMSIZE)
         DS    0F
REQUESTS DS    XL(MAXREQS*RQSIZE)
PUBS     DS    XL(MAXPUBS*PUBSIZE+2)
READER   EQU   0                   PUBs that are always there
CONSOLE  EQU   3
LUBS     DS    (SYSLUBS+PROGLUBS)XL(LUBSIZE)
LOWEND   DS    0D
*
* Branches to the supervisor's routines: BAL R14,@TYPE calls TYPE.
@PUTTEXT DS    F
@PUTNAME DS    F
@PUTHEX  DS    F
@PUTUNIT DS    F
@TYPE    DS    F
@PRINT   DS    F
@CONTROL DS    F
@MOVE    DS    F
@CLEAR   DS    F
@SETTIME DS    F
@LIBSCAN DS    F
@LIBFIND DS    F
@JOBCTL  DS    F
@UNITS   DS    CL27                the names of the system's units
         DS    0D
*
         USING LOWCORE,0
         USING COMREG,R12
