* The constants and control blocks that the supervisor, job control and
* the IPL programs share.
         COPY  REGS
         COPY  CCBMAP
         COPY  COMREG
         COPY  LABELMAP
         COPY  SYSMACRO
*
PROBLEM  EQU   X'2000'             where programs and job control load
KEYBLOCK EQU   2048                the bytes under one storage key
*
* The system's logical units. SYSUSE is for a device with no name.
SYSRDR   EQU   0
SYSIPT   EQU   1
SYSPCH   EQU   2
SYSLST   EQU   3
SYSLOG   EQU   4
SYSRES   EQU   6
SYSUSE   EQU   9
SYSLUBS  EQU   10                  how many
PROGLUBS EQU   245                 SYS000 to SYS244
MAXPUBS  EQU   32
LABELLEN EQU   1024                room for label records
*
* Flags of a channel command word.
CD       EQU   X'80'               chain data
CC       EQU   X'40'               chain commands
SLI      EQU   X'20'               suppress incorrect length
*
* Channel commands.
WRITE    EQU   X'01'
READ     EQU   X'02'
SENSE    EQU   X'04'
TIC      EQU   X'08'
WRITELN  EQU   X'09'               console and printer
INQUIRY  EQU   X'0A'               console: read a line
NEWPAGE  EQU   X'8B'               printer
REWIND   EQU   X'07'               tape
READBACK EQU   X'0C'
UNLOAD   EQU   X'0F'
ERASEGAP EQU   X'17'
MARK     EQU   X'1F'
BACKREC  EQU   X'27'
BACKFILE EQU   X'2F'
FWDREC   EQU   X'37'
FWDFILE  EQU   X'3F'
READDATA EQU   X'06'               disk
SEEK     EQU   X'07'
WRITECKD EQU   X'1D'
SEARCHID EQU   X'31'
MULTITRK EQU   X'80'
*
* A phase in a core-image library is this header, then its text.
* On SYSRES the header is one block and the text fills further blocks,
* one to a track on a pack. A header of zeros ends the library.
PHASE    DSECT
PHNAME   DS    CL8
PHORIGIN DS    A
PHLENGTH DS    F                   a multiple of 8
PHENTRY  DS    A
PHREACH  DS    A                   the end of its overlays and common
PHSIZE   EQU   *-PHASE
BLOCKLEN EQU   3584
HEADS    EQU   10                  tracks to a cylinder
*
* The label before and after a checkpoint.
CHKLABEL DSECT
CHKTITLE DS    CL12
         DS    H
CHKFORM  DS    H
CKFORMAT EQU   1                   the version of what lies between
CHKNUM   DS    CL4
CHKSIZE  EQU   *-CHKLABEL
*
* A request in a device's queue.
REQUEST  DSECT
RQNEXT   DS    H
RQMEND   DS    H                   commands to mend an error, or zero
RQCCB    DS    A
RQCAW    DS    A                   the key, and where to start
RQKEPT   DS    X                   status from earlier in the chain
RQINPUT  DS    X                   not zero: it reads the job stream
         DS    H
RQSIZE   EQU   *-REQUEST
MAXREQS  EQU   12
