* What the modules for the 2311 share. A track is named by its CCHH,
* and a record by CCHHR.
         COPY  IOCS
HEADS    EQU   10
CAPACITY EQU   3625                of a track with one record
NOTHING  EQU   X'03'               the commands that $IDISKGO takes
WRDATA   EQU   X'05'
RDDATA   EQU   X'06'
WRKEYED  EQU   X'0D'               key and data
RDKEYED  EQU   X'0E'
ERASE    EQU   X'11'
WRNEW    EQU   X'1D'               count, key and data
NEXTONE  EQU   X'12'               its ways to find a record
KEYEQ    EQU   X'29'
KEYHIGH  EQU   X'49'
KEYHE    EQU   X'69'               high or equal
ONWARD   EQU   X'80'               added, they go on over the cylinder
*
* Bits of DTFSTAT that mean the same for direct and indexed files.
STFAILED EQU   X'80'
STLENGTH EQU   X'40'
*
EXTENT   DSECT
         DS    H
XTFIELD  DS    0XL10               as in a label
XTTYPE   DS    X
XTDATA   EQU   X'01'
XTOVFLO  EQU   X'02'
XTINDEX  EQU   X'04'
XTLABELS EQU   X'40'
XTSEQ    DS    X
XTLOW    DS    F
XTHIGH   DS    F
XTSIZE   EQU   *-EXTENT
*
         MACRO
&NAME    IODISK &COMMAND,&FIND=0,&BY=$IDISKDO
.* Does a command on the record at DTFID, or on one found after it.
&NAME    LA    R0,&FIND
         LA    R1,&COMMAND
         RTCALL &BY
         MEND
*
         MACRO
&NAME    IOTRACK &REG
.* Sets DTFID to the start of the track in a register.
&NAME    ST    &REG,DTFTRACK
         MVI   DTFR,0
         MEND
*
         MACRO
&NAME    IOINC &BYTE
&NAME    IC    R1,&BYTE
         LA    R1,1(,R1)
         STC   R1,&BYTE
         MEND
