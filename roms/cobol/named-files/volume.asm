         TITLE 'The volumes of COBOL-85 files'
* An open file has as many packs as it needs, and the files share a few
* drives. The operator is told what is wanted:
*
*    4200A number mode kind length 'name'    a file is being opened
*    4201A number PACK n SYSnnn              mount this pack of it
*    4202A number KEEP, or DROP              it is closed
*
* Nothing is asked in return: the label has the answer. A name goes back
* to the drives that it had, so a few files need no operator at all.
         COPY  CHDEFS
         COPY  CCBMAP
FIRSTSYS EQU   233
DRIVES   EQU   12
TRACKS   EQU   1990                cylinders 1 to 199
HEADS    EQU   10
*
DRIVE    DSECT
OWNER    DS    A                   an open file, or zero
PACKNO   DS    F
NAME     DS    A
DRIVELEN EQU   *-DRIVE
*
$HVOLUME CHMODULE
         ENTRY $HMOUNT,$HDISMNT,$HREFUSE,$HLABEL,$HGETPG,$HPUTPG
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
         MVC   FCBSTAT,LBLSTAT
         CLC   FCBSTAT,=C'00'
         BNE   REFUSED
         TM    FCBMODE,OUTPUT
         BO    CREATE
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
         LTR   R10,R10
         CHRETURN
NAMELESS CHLEAVE 31
*
* Gives up a file that is being opened, with the status that it has.
$HREFUSE CHPROC
REFUSED  NI    FCBSTATE,255-CHANGED
         RTCALL $HDISMNT
         CHLEAVE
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
DAMAGED  CHLEAVE 30
*
* Writes page R2 from R1.
$HPUTPG  CHPROC
         ST    R1,WRITE+8
         MVI   RECORD,0
         LA    R0,WRITE
         BAL   R14,TRANSFER
         CHRETURN
*
* Does the commands at R0 on the track of page R2. Keeps R2.
TRANSFER CHSUB
         ST    R0,ONWARD
         MVI   ONWARD,X'08'
         LR    R3,R2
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
         EXCP  DISK
         WAIT  (1)
         LR    R2,R3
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
         L     R8,TURN
         BCT   R8,*+8
         LA    R8,DRIVES
         ST    R8,TURN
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
COUNT    DC    F'0',X'0100',Y(PAGESIZE)
ADDRESS  DC    H'0'
CYLINDER DC    2H'0'               and head
RECORD   DC    X'00'
MODES    DC    CL7'INPUT',CL7'OUTPUT',CL7'I-O',CL7'EXTEND'
OPENS    DC    F'0'
TURN     DC    F'1'
TABLE    DC    (DRIVES*DRIVELEN)X'00'
         END
