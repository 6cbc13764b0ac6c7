* The control blocks of COBOL-85 files.
*
* A file is kept in pages, one to a track of a 2311. Page 0 is its
* label, and a position is a count of bytes from the start of that.
PAGESIZE EQU   3584
MOSTSIZE EQU   2000*1024*1024      a file takes no more records then
KEYROOM  EQU   256                 for a key and its serial number
NAMEROOM EQU   1000                for the name of a host file
*
* A window on the pages of a file, for reading or writing in order.
STREAM   DSECT
STRBUF   DS    A
STRSIZE  DS    F                   of the buffer, in whole pages
STRBASE  DS    F                   the position of the buffer
STRPOS   DS    F                   of the next byte
STREND   DS    F                   of the byte after the last
STRDIRTY DS    F                   first byte: the buffer is changed
STRLEN   EQU   *-STREAM
*
* The file control block. It is zero until the file is first opened.
FCB      DSECT
FCBSTAT  DS    CL2                 the I-O status
FCBMODE  DS    X                   of the latest OPEN
INPUT    EQU   X'80'
OUTPUT   EQU   X'40'
UPDATE   EQU   X'20'
EXTEND   EQU   X'10'
REVERSED EQU   X'04'
LOCK     EQU   X'02'               these are phrases of CLOSE
REEL     EQU   X'08'
NOREWIND EQU   X'01'               and this is one of both
ERASE    EQU   X'08'               the mode of DELETE FILE
INTURNS  EQU   X'02'               OPEN adds this: see turns.asm
FCBOPEN  DS    X                   the mode while it is open, or zero
BROKEN   EQU   X'08'               it has met status 30
FCBSTATE DS    X
LOCKED   EQU   X'80'
JUSTREAD EQU   X'40'               the last statement read a record
ASTRAY   EQU   X'20'               there is no next record
ENDPAGE  EQU   X'10'               the last WRITE met the end of a page
CHANGED  EQU   X'08'               the volume is to be kept
INKED    EQU   X'04'               the present line has been written on
UNREAD   EQU   X'02'               FCBPLACE is the next record itself
OFFEND   EQU   X'01'               or lies beyond an end: see keyed.asm
FCBPRIOR DS    X                   FCBSTATE before this statement
FCBHOW   DS    X                   the ADVANCING of this WRITE
BEFORE   EQU   X'01'
CHANNEL  EQU   X'02'               FCBFEED is a channel, not a count
ALONE    EQU   X'04'               the record must begin a line
FEEDCHAR EQU   X'08'               FCBFEED is a control character
WATCH12  EQU   X'10'               the printer watches for channel 12
ASKSEOP  EQU   X'20'               and this WRITE has END-OF-PAGE
FCBLOCK  DS    X                   for this READ, WRITE or REWRITE
LOCKTAKE EQU   X'80'               lock the record
LOCKWAIT EQU   X'40'               wait while another has it
LOCKSKIP EQU   X'20'               read it though another has it
FCBFIRST EQU   *-FCB               what must be zero at first
FCBFEED  DS    F
FCBREC   DS    A                   the record area
FCBLEN   DS    F                   of the record read or to be written
FCBNUM   DS    F                   the relative key
FCBLINE  DS    F                   LINAGE-COUNTER
FCBFORM  DS    4F                  LINAGE for the next page, as below
FCBPAGE  DS    0XL16               LINAGE for this page
FCBLINES DS    F
FCBFOOT  DS    F                   beyond FCBLINES if there is none
FCBTOP   DS    F
FCBBOTTM DS    F
FCBCHAIN DS    A                   the file that was opened before it
FCBSERNO DS    F                   the operator's number for it
*
* What the compiler knows of the file. OPEN copies it here.
FCBDESC  DS    0XL60
FCBDRIVE DS    A                   its DRIVER
FCBNAME  DS    A                   a halfword of length, and the name
FCBSHAPE DS    A                   a keyed file's SHAPE; a device's CCB
FCBFRESH DS    A                   a byte that CANCEL sets, or zero
FCBSHORT DS    F                   the shortest record
FCBLONG  DS    F                   the longest
FCBMOST  DS    F                   the most that the relative key holds
FCBKIND  DS    C                   for the operator
FCBOPT   DS    X
OPTIONAL EQU   X'80'
INORDER  EQU   X'40'               ACCESS SEQUENTIAL
LINAGE   EQU   X'20'
VARYING  EQU   X'10'               records have length words
RELATIVE EQU   X'08'
MULTIPLE EQU   X'04'               it can hold several record locks
SHARING  EQU   X'03'               from OPEN: zero if it was not said,
NOOTHER  EQU   X'01'               or one of these three
READONLY EQU   X'02'
ALLOTHER EQU   X'03'
FCBTITLE DS    CL30                the name of its FD or SD
FCBSMALL EQU   *-FCB               all that the printer needs
*
FCBWORK  DS    0F                  for the driver
FCBSTR   DS    XL(STRLEN)          sequential files and sorts
FCBLAST  DS    F                   the position of the record read
FCBLASTL DS    F                   and its length
SRTKEY   DS    A                   sorts: where the program makes a key
SRTKEYL  DS    F
SRTITEM  DS    F                   the length of the longest ITEM
SRTAREA  DS    A                   the storage that it has
SRTSIZE  DS    F
SRTNEXT  DS    A                   the first byte of that not in use
SRTLIST  DS    A                   the items to be taken, in order
SRTRUNS  DS    F                   on the work file, still to be merged
SRTFIRST DS    F                   the position of the first of them
SRTBYTES DS    F                   of the run that is being made
SRTBINS  DS    0XL96               lists of 1, 2, 4 ... items, or zeros
         DS    24A
         ORG   FCBWORK
FCBNEW   DS    A                   keyed files: the slot being made
FCBOLD   DS    A                   the slot last read
FCBSLOT  DS    F                   and its position
FCBREF   DS    A                   the KEY of reference
FCBPLACE DS    XL(KEYROOM)         the file position indicator
FCBENTRY DS    F                   an ENTRY of a tree
FCBKEY   DS    XL(KEYROOM)
         ORG
FCBBUF   DS    0D                  a page; then a keyed file's slots
*
* The label. An operator who refuses a file gives the status here.
LBLMARK  DS    CL8                 S360FILE
LBLSTAT  DS    CL2
         DS    H
LBLEND   DS    F                   the position after the last in use
LBLPAGES DS    F                   keyed files: the first free page
LBLSLOTS DS    F                   the first free slot
LBLNEXT  DS    F                   the first slot never used
LBLLIMIT DS    F                   and the end of its pages
LBLSERNO DS    F                   counts the records written
MOSTKEYS EQU   64
LBLROOTS DS    (MOSTKEYS)F         the top page of each tree, or zero
LBLSHAPE DS    0F
SHAPEMAX EQU   PAGESIZE-(*-FCBBUF)
*
* What is asked of the operator about an open file, on a track of its
* pack. The letters are:
*
*    B  begin a turn           U  free every record lock
*    E  end it                 C  commit, up to this end
*    R  guard this record      M  is there more than this end?
*    D  it has been deleted    W  the record here has no length word
*                              L  a record has a line feed in this byte
ASK      DSECT
ASKWHAT  DS    C
ASKFLAGS DS    X                   R: LOCKTAKE, LOCKWAIT and MULTIPLE
HOLDLOCK EQU   X'01'               E: this and CHANGED
         DS    H
ASKWHERE DS    F                   a position
ASKLEN   EQU   *-ASK
*
* The answer, on the next track.
ANSWER   DSECT
ANSMARK  DS    CL4                 S360
ANSSTAT  DS    CL2
ANSFLAGS DS    X
STALE    EQU   X'80'               another has changed the file
AGAIN    EQU   X'40'               begin the statement again
         DS    X
ANSEND   DS    F                   of a sequential file, so far
ANSLEN   EQU   *-ANSWER
*
* $HTURN, by which the statements find turns.asm only if it is linked.
TURNS    DSECT
TRNBEGIN DS    A                   $HTAKE
TRNEND   DS    A                   $HGIVE during a turn, or else zero
TRNFLAGS DS    X                   for the end of this turn
*
* The routines of an organization. Each is a CHPROC.
DRIVER   DSECT
DRVOPEN  DS    A
DRVCLOSE DS    A
DRVSAVE  DS    A                   writes changes; gives the end in R2
DRVSTALE DS    A                   drops what it has read; R2 the end
DRVWRITE DS    A
DRVNEXT  DS    A
DRVREWRT DS    A
DRVREAD  DS    A                   keyed files: R0 the key's number
DRVDELET DS    A
DRVSTART DS    A                   R0 and R2 as for $HSTART
DRVPREV  DS    A
         ORG   DRVREWRT
DRVPRINT DS    A                   lines: R2 bytes of the record
DRVSPACE DS    A                   R2 lines, at least one
DRVSKIP  DS    A                   to channel R2
*
* How a keyed file is arranged. A record lies in a slot, behind a word
* for its length and a word for each key. That is the serial number by
* which duplicates keep their order, or the relative record number.
SHAPE    DSECT
SHPSIZE  DS    H                   with its keys and their parts
SHPKEYS  DS    H
SHPHEAD  DS    F                   the words before the record
SHPSLOT  DS    F                   the length of a slot
SHPKEY   EQU   *
KEY      DSECT
KEYLEN   DS    H                   as the program knows it
KEYSIZE  DS    H                   more, if it may have duplicates
KEYWORD  DS    H                   the offset of its word in a slot
KEYPARTS DS    H                   the offset of its parts in the shape
KEYNEXT  EQU   *
PART     DSECT
PARTSIZE DS    F                   zero after the last
PARTAT   DS    F                   its offset in a slot
PARTNEXT EQU   *
*
* An entry in the tree of a key.
ENTRY    DSECT
ENTPLACE DS    F                   a slot's position, or a page below
ENTKEY   DS    0X
*
* A record in a sort. The work file has all of it but the link.
ITEM     DSECT
ITMLINK  DS    A
ITMLEN   DS    F                   of the record, which follows the key
ITMKEY   DS    0X
