* The table that describes a file. It begins with a CCB. The macro
* IOTABLE and the COBOL compiler fill it in as far as DTFFIXED; the
* rest is working storage, which OPEN prepares.
         COPY  CCBMAP
DTF      EQU   CCBMAP
DTFDRIVE DS    A                   the driver: see DRIVER
DTFMARK  DS    XL4                 X'FE',C'DTF'
DTFGET   DS    A                   where GET goes
DTFPUT   DS    A                   where PUT goes
DTFKIND  DS    C                   R reader, P punch, L printer,
*                                  C console, T tape, S sequential,
*                                  D direct or I indexed on disk
DTFFORM  DS    C                   F, V or U
DTFOPT   DS    X
DTFCOBOL EQU   X'80'               work areas have no length word
DTFSOFT  EQU   X'40'               errors go back to the caller
DTFWORKA EQU   X'20'               GET and PUT name a work area
DTFASA   EQU   X'10'               records begin with an ASA character
DTFMCODE EQU   X'08'               or with a channel command
DTFIGNOR EQU   X'04'               ERROPT=IGNORE
DTFSKIP  EQU   X'02'               ERROPT=SKIP
DTFNOTM  EQU   X'01'               TPMARK=NO
DTFOPT2  DS    X
DTFSTD   EQU   X'80'               standard labels
DTFTIGHT EQU   X'40'               a V block is filled while one fits
DTFWIDE  EQU   X'20'               a key is sought over a cylinder
DTFRANDM EQU   X'10'               ACCESS IS RANDOM
DTFCOMP  EQU   X'04'               for the host: it has binary items
DTFREADS EQU   X'02'               for the host: the program reads it
DTFWRITS EQU   X'01'               for the host: the program writes it
DTFMODE  DS    X                   how it is opened
DTFOUT   EQU   X'80'               for output, and otherwise input
DTFUPDAT EQU   X'40'               for input, to be rewritten
DTFBACK  EQU   X'20'               to be read backward
DTFSTAY  EQU   X'10'               without rewinding
DTFENDS  DS    X                   the tape command that ends CLOSE
DTFSTATE DS    X
DTFOPEN  EQU   X'80'
DTFBUSY  EQU   X'40'               a block is started and not checked
DTFATEND EQU   X'20'               the end of the file has been met
DTFDIRTY EQU   X'10'               the block in hand is to be rewritten
DTFLOCK  EQU   X'08'               closed WITH LOCK
DTFWARND EQU   X'04'               a wrong length has been reported
DTFRERUN DS    X                   SYSnnn for checkpoints, or X'FF'
DTFRECL  DS    F                   the longest record, without a word
DTFBLKL  DS    F                   the longest block, with all words
DTFAREA1 DS    A
DTFAREA2 DS    A                   the same, if there is one area
* Each of the next three is four times a register's number.
DTFIOREG DS    X                   gets the address of a record
DTFLNREG DS    X                   holds the length of a record
DTFVBREG DS    X                   gets the room left in a V block
DTFEXTRA DS    X                   a punch's pocket, or CYLOFL
DTFEOFAD DS    A                   EOFADDR
DTFERRAD DS    A                   ERROPT, or ERRBYTE
DTFWLRAD DS    A                   WLRERR
DTFHEADS DS    A                   the exit for user header labels
DTFTAILS DS    A                   the exit for user trailer labels
DTFCELL  DS    A                   a word that gets a label's address
DTFLABEL DS    A                   a tape's label routines: see LABELS
DTFKEYAD DS    A                   KEYARG, or the SYMBOLIC KEY
DTFTRKAD DS    A                   SEEKADR, or the ACTUAL KEY
DTFIDLOC DS    A                   IDLOC
DTFWORKL DS    A                   an indexed record to be added
DTFWORKR DS    A                   an indexed record read at random
* A sequential file has these in their place. While DTFNEXT is below
* one of them, GET or PUT of an F record is just a move, which COBOL
* does in line. They are zero unless the file is open for that.
DTFGETTO EQU   DTFWORKL
DTFPUTTO EQU   DTFWORKR
DTFWHOLE EQU   DTFIDLOC            a good length for an F block
DTFSPARE DS    A                   two keys, a link and a record
DTFKEYL  DS    H                   the length of a key
DTFKEYAT DS    H                   its place in a record, or -1
DTFSTAT  DS    XL2                 how a keyed operation ended
DTFNAME  DS    CL8                 the name on its label statements
DTFTITLE DS    CL30                its name in messages
DTFFIXED EQU   *-DTF
*
DTFSAVE  DS    16F                 the caller's registers
DTFWORK  EQU   DTFSAVE             R0: a work area, or an operation
DTFBACKT EQU   DTFSAVE+4*14        R14: the way back
DTFSTACK DS    33F                 eleven calls of three registers
DTFCHAIN DS    A                   the file opened before this one
DTFCAUSE DS    D                   a message's length and address
DTFLEAD  EQU   DTFCAUSE            or a printer's CCW before DTFCCW
DTFCCW   DS    D
DTFFRESH DS    0F                  OPEN clears from here on
DTFCOUNT DS    F                   records so far; but in a sequential
*                                  F file, bytes in the blocks so far
DTFNEXT  DS    A                   the next record in the block
DTFEND   DS    A                   where DTFNEXT stops
DTFLAST  DS    A                   the last record given
DTFLASTL DS    F                   the length of the one given
DTFSTEP  DS    F                   the distance between F records
DTFIOA   DS    A                   the area to be filled
DTFOTHER DS    A                   the other one
DTFMOVE  DS    3H                  an MVC of one F record
DTFREEL  DS    H                   volumes left behind
DTFDEV   DS    0D                  each kind has its own from here
*
* Readers, punches, printers and the console.
DTFCCB2  DS    XL16                moves a printer's carriage
DTFCCW2  DS    D
DTFAFTER DS    X                   the command for the next record
DTFHOLES DS    X                   sensed, and not yet asked about
DTFCH9   EQU   X'02'
DTFCH12  EQU   X'01'
         DS    0D
DTFUNITL EQU   *-DTF
*
* Tapes.
         ORG   DTFDEV
DTFLBUF  DS    CL80                a label
DTFBLKS  DS    F                   blocks on this reel
DTFHDR1  DS    CL50                columns 5-54 of the file's label
DTFMOVED DS    X                   not zero once DTFBLKS is in doubt
         DS    0D
DTFTAPEL EQU   *-DTF
*
* Disks.
         ORG   DTFLBUF+L'DTFLBUF
DTFCCWS  DS    7D                  a channel program
         DS    H
DTFSEEK  DS    H                   the bin, which is zero
DTFID    DS    0XL5                the record to be found
DTFTRACK DS    F                   CCHH
DTFR     DS    X
DTFF1    DS    XL5                 where the format 1 label is
DTFLEFT  DS    H                   bytes left on the track
DTFCNT   DS    0XL8                a count field
DTFCNTRK DS    F
DTFCNTR  DS    X
DTFCNTKL DS    X
DTFCNTDL DS    H
DTFXTNT  DS    A                   the extent in use
DTFUHL   DS    F                   the track of user labels, or zero
DTFCLEAN DS    H                   the first cylinder not yet cleared
DTFLSTAR DS    H                   the last block's track, from 0
DTFLSTR  DS    X                   and its number there
DTFMORE  DS    X                   not zero if a volume follows
DTFAUTO  DS    X                   not zero if OPEN chose the space
         DS    0F
DTFXTNTS DS    XL(3*12+4)          see EXTENT; a type of zero ends them
         DS    0D
DTFDISKL EQU   *-DTF
*
* Indexed files.
DTFATKEY DS    XL48                the CURSOR for READ and WRITE
DTFINSEQ DS    XL48                the CURSOR for GET and PUT
DTFPRIME DS    2F                  first and last track of the data,
DTFINDEX DS    2F                  of the cylinder index,
DTFOVFLO DS    2F                  and of the independent overflow
DTFAREAC DS    XL8                 an overflow area's control record
DTFAREAT DS    F                   the track that has it
DTFCYLIX DS    XL5                 the last cylinder index entry
DTFPERIX DS    X                   index entries to a track
DTFPERPR DS    X                   blocks to a prime track
DTFPEROV DS    X                   records to an overflow track
DTFLASTH DS    H                   a cylinder's last prime head
         DS    0D
DTFISAML EQU   *-DTF
*
* A driver begins with the addresses of its routines.
DRIVER   DSECT
DRVOPEN  DS    A
DRVCLOSE DS    A
DRVSTART DS    A                   starts on the R3 bytes at R2
DRVCHECK DS    A                   waits; gives what was read in R2, R3
DRVCNTRL DS    A                   does the operation in DTFWORK
DRVFEOV  DS    A                   goes on to the next volume
DRVUPDAT DS    A                   a disk's rewrites the block in hand
DRVAGAIN EQU   DRVUPDAT            a tape's follows a restart
*
* So do the routines for one way of labelling a tape. R0 is C'F' at the
* end of an output file and C'V' at the end of one of its reels. On
* input LABTAIL answers END, or AGAIN if another reel follows.
LABELS   DSECT
LABHEAD  DS    A
LABTAIL  DS    A
*
* The commands of a tape drive.
TPWRITE  EQU   X'01'
TPREAD   EQU   X'02'
TPSTAY   EQU   X'03'
TPSENSE  EQU   X'04'
TPREWIND EQU   X'07'
TPBACK   EQU   X'0C'               read backward
TPUNLOAD EQU   X'0F'
TPMARK   EQU   X'1F'
TPBSR    EQU   X'27'
TPBSF    EQU   X'2F'
TPFSR    EQU   X'37'
TPFSF    EQU   X'3F'
*
* What DRVCNTRL does for a direct or an indexed file.
OPRDKEY  EQU   0                   READ KEY
OPWRKEY  EQU   4                   WRITE KEY
OPADD    EQU   8                   WRITE NEWKEY, or WRITE AFTER
OPWAIT   EQU   12                  WAITF
OPRDID   EQU   16                  READ ID
OPWRID   EQU   20                  WRITE ID
OPEOF    EQU   24                  WRITE AFTER,EOF
OPRZERO  EQU   28                  WRITE RZERO
OPSEEK   EQU   32                  CNTRL SEEK
OPSETBOF EQU   36                  SETL BOF
OPSETKEY EQU   40                  SETL KEY
OPSETGEN EQU   44                  SETL GKEY
OPENDFL  EQU   48                  ENDFL
LINKSIZE EQU   10                  leads a record in an overflow area
