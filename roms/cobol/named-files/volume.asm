         TITLE 'The volumes of COBOL-85 files'
* An open file has as many packs as it needs, and the files share a few
* drives. The operator is told what is wanted:
*
*    4200A number mode kind length sharing 'name'   a file is opened
*    4201A number PACK n SYSnnn                     mount this pack
*    4202A number KEEP, or DROP                     it is closed
*
* Nothing is asked in return: the label has the answer. A name goes back
* to the drives that it had, so a few files need no operator at all.
* While a file is open, an operator also reads and writes two tracks of
* cylinder 0: see ASK and ANSWER.
         COPY  CHDEFS
         COPY  CCBMAP
FIRSTSYS EQU   233
DRIVES   EQU   12
TRACKS   EQU   1990                cylinders 1 to 199
HEADS    EQU   10
ASKHEAD  EQU   8
ANSHEAD  EQU   9
*
DRIVE    DSECT
OWNER    DS    A                   an open file, or zero
PACKNO   DS    F
NAME     DS    A
DRIVELEN EQU   *-DRIVE
*
$HVOLUME CHMODULE
         ENTRY $HMOUNT,$HDISMNT,$HREFUSE,$HLABEL,$HGETPG,$HPUTPG
         ENTRY $HASK,$HBREAK
         USING DRIVE,R9
*
* Finds the file, or makes it if its mode allows. The label is left in
* FCBBUF. The condition code is zero unless the file is new.
$HMOUNT  CHPROC
         L     R1,FCBNAME
         CLC   0(2,R1),=H'0'
         BE    NAMELESS
         L     R1,OPENS
         LA    R1,1(,R1)
         ST    R1,OPENS
         ST    R1,FCBSERNO
         BAL   R14,ANNOUNCE
         LA    R1,FCBBUF
         SR    R2,R2
         RTCALL $HGETPG
         BNZ   ABSENT
         CLC   LBLSTAT,=C'35'
         BE    ABSENT
         MVC   FCBSTAT,LBLSTAT
         CLC   FCBSTAT,=C'00'
         BNE   REFUSED
         TM    FCBMODE,OUTPUT
         BO    CREATE
         BAL   R14,SHARE
         SR    R0,R0
         CHRETURN
ABSENT   TM    FCBMODE,OUTPUT
         BO    CREATE
         MVC   FCBSTAT,=C'35'
         TM    FCBOPT,OPTIONAL
         BZ    REFUSED
         MVC   FCBSTAT,=C'05'
         TM    FCBMODE,INPUT
         BO    EMPTY
CREATE   OI    FCBSTATE,CHANGED
EMPTY    LA    R2,PAGESIZE
         RTCALL $HLABEL
         BAL   R14,SHARE
         LTR   R10,R10
         CHRETURN
NAMELESS CHLEAVE 31
*
* Sees whether the file is INTURNS. If so, its OPEN has the first turn.
SHARE    TM    FCBOPT,READONLY     as ALLOTHER has too
         BZR   R14
         TM    FCBMODE,UPDATE+EXTEND
         BNZ   SHARED
         TM    FCBMODE,INPUT
         BZR   R14
         TM    FCBOPT,ALLOTHER
         BNOR  R14
SHARED   OI    FCBMODE,INTURNS
         L     R1,=V($HTURN)
         MVC   TRNBEGIN-TURNS(8,R1),=V($HTAKE,$HGIVE)
         MVI   TRNFLAGS-TURNS(R1),0
         BR    R14
*
* Ends a statement with status 30, which every later one gets too.
$HBREAK  CHPROC
DAMAGED  MVC   FCBSTAT,=C'30'
         CLI   FCBOPEN,0
         BE    REFUSED
         OI    FCBOPEN,BROKEN
         CHLEAVE
*
* Gives up a file that is being opened, with the status that it has.
$HREFUSE CHPROC
REFUSED  NI    FCBSTATE,255-CHANGED
         RTCALL $HDISMNT
         BAL   R14,NOTURN
         CHLEAVE
*
NOTURN   L     R1,=V($HTURN)
         XC    TRNEND-TURNS(4,R1),TRNEND-TURNS(R1)
         BR    R14
*
* Makes a label in FCBBUF for a file that ends at position R2.
$HLABEL  CHPROC
         XC    FCBBUF(256),FCBBUF
         LA    R1,FCBBUF
         LA    R3,FCBBUF+256
         LA    R0,PAGESIZE-256
         CBLONG MVC,R3,R1,R0
         MVC   LBLMARK,=C'S360FILE'
         MVC   LBLSTAT,=C'00'
         ST    R2,LBLEND
         CHRETURN
*
* Gives the file back. If it has changed, FCBBUF has its label.
$HDISMNT CHPROC
         LA    R3,=C'DROP'
         TM    FCBSTATE,CHANGED
         BZ    TELL
         LA    R1,FCBBUF
         SR    R2,R2
         RTCALL $HPUTPG
         LA    R3,=C'KEEP'
TELL     CHWORDS '4202A '
         BAL   R14,NUMBER
         LA    R0,4
         LR    R1,R3
         RTCALL $HSAY
         RTCALL $HTYPE
         LA    R9,TABLE
         LA    R0,DRIVES
DISOWN   C     R10,OWNER
         BNE   *+10
         XC    OWNER,OWNER
         LA    R9,DRIVELEN(,R9)
         BCT   R0,DISOWN
         CHRETURN
*
* Reads page R2 to R1. The condition code is not zero if that is the
* label, and there is none.
$HGETPG  CHPROC
         ST    R1,READ
         MVI   READ,X'06'
         MVI   RECORD,1
         LA    R0,READ
         BAL   R14,TRANSFER
         TM    CCBFLAG2-CCBMAP+DISK,CCBNOREC
         BZ    GOT
         LTR   R2,R2
         BNZ   DAMAGED
         LTR   R10,R10
GOT      CHRETURN
*
* Writes page R2 from R1.
$HPUTPG  CHPROC
         ST    R1,WRITE+8
         MVI   RECORD,0
         LA    R0,WRITE
         BAL   R14,TRANSFER
         CHRETURN
*
* Asks the operator. R0 has 256 times the letter, and the flags, and R2
* a position. Gives the ANSWER in R1 and its end in R2, and compares its
* status with 00. Where there is no operator all is granted, and R2 is
* left as it was.
$HASK    CHPROC
         STH   R0,QUESTION+ASKWHAT-ASK
         ST    R2,QUESTION+ASKWHERE-ASK
         LR    R6,R2
         LA    R9,TABLE
         LA    R8,DRIVES
ANYPACK  L     R5,PACKNO
         C     R10,OWNER
         BE    ASKON
         LA    R9,DRIVELEN(,R9)
         BCT   R8,ANYPACK
         SR    R5,R5
ASKON    BAL   R14,LOCATE
         STC   R0,CCBNUM-CCBMAP+DISK
         CLC   REPLY(4),=C'S360'
         BE    ATTENDED
         BAL   R3,LISTEN
         CLC   REPLY(4),=C'S360'
         BE    ATTENDED
         MVC   REPLY(ANSLEN),GRANTED
         ST    R6,REPLY+ANSEND-ANSWER
         B     ANSWERED
ATTENDED MVC   CYLINDER(5),ASKTRACK
         LA    R0,POST
         BAL   R3,EXECUTE
         BAL   R3,LISTEN
         TM    REPLY+ANSFLAGS-ANSWER,AGAIN
         BO    RESTART
         TM    REPLY+ANSFLAGS-ANSWER,STALE
         BZ    ANSWERED
*
* A drive may keep the track that it is on, so each leaves its pages.
         LA    R9,TABLE
         LA    R8,DRIVES
EACHARM  C     R10,OWNER
         BNE   NEXTARM
         LA    R0,FIRSTSYS+DRIVES
         SR    R0,R8
         STC   R0,CCBNUM-CCBMAP+DISK
         BAL   R3,LISTEN
NEXTARM  LA    R9,DRIVELEN(,R9)
         BCT   R8,EACHARM
ANSWERED LA    R1,REPLY
         L     R2,REPLY+ANSEND-ANSWER
         CLC   REPLY+ANSSTAT-ANSWER(2),=C'00'
         CHRETURN
RESTART  BAL   R14,NOTURN
         MVC   FCBSTATE,FCBPRIOR
         LM    R14,R12,12(R13)
         BR    R15
*
* Reads the answer. This and the next return by R3.
LISTEN   MVC   CYLINDER(5),ANSTRACK
         LA    R0,HEAR
*
* Does the commands at R0 on the track that has been chosen.
EXECUTE  ST    R0,ONWARD
         MVI   ONWARD,X'08'
         EXCP  DISK
         WAIT  (1)
         BR    R3
*
* Does the commands at R0 on the track of page R2. Keeps R2.
TRANSFER CHSUB
         LR    R8,R0
         LR    R9,R2
         SR    R4,R4
         LR    R5,R2
         D     R4,=A(TRACKS)       R5 is the pack
         LR    R7,R4
         SR    R6,R6
         D     R6,=A(HEADS)
         LA    R7,1(,R7)
         STH   R7,CYLINDER
         STH   R6,CYLINDER+2
         MVC   COUNT(4),CYLINDER
         BAL   R14,LOCATE
         STC   R0,CCBNUM-CCBMAP+DISK
         LR    R0,R8
         BAL   R3,EXECUTE
         LR    R2,R9
         CHRETURN
*
* Gives in R0 the unit on which pack R5 is, once it is.
LOCATE   CHSUB
         LA    R9,TABLE
         LA    R8,DRIVES
MOUNTED  C     R10,OWNER
         BNE   ANOTHER
         C     R5,PACKNO
         BE    LOCATED
ANOTHER  LA    R9,DRIVELEN(,R9)
         BCT   R8,MOUNTED
         BAL   R14,CHOOSE
         ST    R10,OWNER
         ST    R5,PACKNO
         MVC   NAME,FCBNAME
         CHWORDS '4201A '
         BAL   R14,NUMBER
         CHWORDS 'PACK '
         LR    R0,R5
         RTCALL $HFIGURE
         CHWORDS 'SYS'
         LA    R0,FIRSTSYS+DRIVES
         SR    R0,R8
         RTCALL $HFIGURE
         RTCALL $HTYPE
LOCATED  LA    R0,FIRSTSYS+DRIVES
         SR    R0,R8
         CHRETURN
*
* Chooses a drive for pack R5: the idle one that last had it, or else
* each in turn. R9 is its entry, and R8 counts those from it to the end.
CHOOSE   LR    R7,R14
         LA    R9,TABLE
         LA    R8,DRIVES
CONSIDER LM    R0,R2,OWNER
         LTR   R0,R0
         BNZ   UNFIT
         CR    R1,R5
         BNE   UNFIT
         LTR   R2,R2
         BZ    UNFIT
         L     R1,FCBNAME
         LH    R3,0(,R1)
         LA    R3,2(,R3)
         CBLONG CLC,R1,R2,R3,STOP=UNFIT
         BR    R7
UNFIT    LA    R9,DRIVELEN(,R9)
         BCT   R8,CONSIDER
         L     R8,NEXTUP
         BCT   R8,*+8
         LA    R8,DRIVES
         ST    R8,NEXTUP
         LR    R1,R8
         MH    R1,=Y(DRIVELEN)
         SR    R9,R1
         BR    R7
*
ANNOUNCE CHSUB
         CHWORDS '4200A '
         BAL   R14,NUMBER
         LA    R1,MODES
         LA    R3,INPUT
NEXTMODE IC    R4,FCBMODE
         NR    R4,R3
         BNZ   SAYMODE
         LA    R1,L'MODES(,R1)
         SRL   R3,1
         B     NEXTMODE
SAYMODE  LA    R0,L'MODES
         RTCALL $HSAY
         LA    R0,1
         LA    R1,FCBKIND
         RTCALL $HSAY
         CHWORDS ' '
         L     R0,FCBLONG
         RTCALL $HFIGURE
         LA    R1,SHARING
         IC    R0,FCBOPT
         NR    R1,R0
         LA    R0,L'SHARINGS
         MH    R1,=Y(L'SHARINGS)
         LA    R1,SHARINGS(R1)
         RTCALL $HSAY
         BAL   R14,QUOTE
         L     R1,FCBNAME
         LH    R0,0(,R1)
         LA    R1,2(,R1)
         RTCALL $HSAY
         BAL   R14,QUOTE
         RTCALL $HTYPE
         CHRETURN
*
* These add to the message, and return from the routine that they call.
QUOTE    LA    R0,1
         LA    R1,=C''''
         L     R15,=V($HSAY)
         BR    R15
NUMBER   L     R0,FCBSERNO
         L     R15,=V($HFIGURE)
         BR    R15
*
DISK     CCB   SYS000,SEEK
SEEK     CCW   X'07',ADDRESS,X'40',6
SEARCH   CCW   X'31',CYLINDER,X'40',5
         CCW   X'08',SEARCH,0,1
ONWARD   CCW   X'08',READ,0,1
READ     CCW   X'06',0,X'20',PAGESIZE
WRITE    CCW   X'1D',COUNT,X'80',8
         CCW   0,0,0,PAGESIZE
HEAR     CCW   X'06',REPLY,X'20',ANSLEN
POST     CCW   X'1D',ASKCOUNT,0,8+ASKLEN
COUNT    DC    F'0',X'0100',Y(PAGESIZE)
ASKCOUNT DC    Y(0,ASKHEAD),X'0100',Y(ASKLEN)
QUESTION DC    (ASKLEN)X'00'
REPLY    DC    (ANSLEN)X'00'
GRANTED  DC    F'0',C'00',XL6'00'
ASKTRACK DC    AL2(0,ASKHEAD),X'00'
ANSTRACK DC    AL2(0,ANSHEAD),X'01'
ADDRESS  DC    H'0'
CYLINDER DC    2H'0'               and head
RECORD   DC    X'00'
MODES    DC    CL7'INPUT',CL7'OUTPUT',CL7'I-O',CL7'EXTEND',CL7'DELETE'
SHARINGS DC    CL6'USUAL',CL6'NONE',CL6'READ',CL6'ALL'
OPENS    DC    F'0'
NEXTUP   DC    F'1'
TABLE    DC    (DRIVES*DRIVELEN)X'00'
         END
