* The labels of a pack, and what OPEN knows while it works on them.
         COPY  IODISK
VTOC     DSECT
VTFIRST  DS    F                   the table's first track
VTLAST   DS    F                   and its last
VTEND    DS    F                   the last track that files may have
VTFORMAT DS    XL5                 where the format 4 label is
VTNAMED  DS    X                   not zero if the file has a DLBL
VTNAME   DS    CL44
VTSERIAL DS    CL6                 wanted, or blank; then the pack's
VTEXPIRE DS    CL6                 a blank, then YYDDD; or blank
         DS    0F
DSCB     DS    0CL140
DSKEY    DS    CL44
DSDATA   DS    0CL96
DSFORMAT DS    C
DS1SER   DS    CL6
DS1VOL   DS    XL2
DS1MADE  DS    XL3                 year and day
DS1EXP   DS    XL3
DS1COUNT DS    X                   of extents, the labels' aside
         DS    XL2
DS1SYS   DS    CL13
         DS    XL7
DS1ORG   DS    XL2
DS1FORM  DS    X
         DS    X
DS1BLKL  DS    H
DS1RECL  DS    H
DS1KEYL  DS    X
DS1KEYAT DS    XL2
DS1FLAGS DS    X
DS1FINAL EQU   X'80'               the file is whole, and ends here
         DS    XL4
DS1LSTAR DS    XL3
DS1LEFT  DS    XL2
DS1CLEAN DS    XL2                 our own: DTFCLEAN
DS1XTNTS DS    3XL10
DS1NEXT  DS    XL5                 a label with further extents
VTSIZE   EQU   *-VTOC
         ORG   DSFORMAT+1
DS4HIGH  DS    XL5                 the highest format 1 label
DS4FREE  DS    H                   labels not in use
         DS    XL6
DS4FLAGS DS    X
DS4NOF5  EQU   X'80'               format 5 does not show what is free
         DS    XL3
DS4CYLS  DS    H
DS4HEADS DS    H
*
         MACRO
&NAME    IODSCB &COMMAND
.* Reads or writes the label at DTFID.
&NAME    LA    R1,&COMMAND
         RTCALL $IVDSCB
         MEND
