         TITLE 'The statements on COBOL-85 files'
* The rules that hold for every organization. The file's driver does
* the rest.
         COPY  CHDEFS
$HVERBS  CHMODULE
         ENTRY $HSTACK,$HLEAVE,$HTURN
*
* OPEN. R0 has 256 times the SHARING, and the mode and the phrases. R2
* has the description.
$HOPEN   CHENTRY
         LR    R3,R0
         BAL   R14,SWEEP
         BAL   R14,BEGIN
         CLI   FCBOPEN,0
         BNE   ISOPEN
         STC   R3,FCBMODE
         MVC   FCBDESC,0(R2)
         SRL   R3,8
         EX    R3,SHARE
         TM    FCBSTATE,LOCKED
         BO    ISLOCKED
         MVI   FCBSTATE,0
         CHDRIVER DRVOPEN
         MVC   FCBOPEN,FCBMODE
         L     R1,=V($HOPENED)
         MVC   FCBCHAIN,0(R1)
         ST    R10,0(,R1)
         L     R1,=V($HCLOSER)
         MVC   0(8,R1),=A($HCLOSE,$HSWEEP)
         TM    FCBMODE,NOREWIND
         BO    NOTREEL
DONE     LA    R15,$HLEAVE
*
* Goes back to the program, by way of the end of any turn.
         USING $HLEAVE,R15
$HLEAVE  L     R1,$HTURN+TRNEND-TURNS
         DROP  R15
         LTR   R15,R1
         BNZR  R15
         LM    R14,R12,12(R13)
         BR    R14
*
* CLOSE. R0 has the phrases.
$HCLOSE  CHENTRY
         BAL   R14,BEGIN
         CLI   FCBOPEN,0
         BE    ISCLOSED
         STC   R0,FCBHOW
         TM    FCBHOW,REEL
         BO    NOTREEL             the file stays open
         BAL   R14,SHUT
         TM    FCBHOW,NOREWIND
         BO    NOTREEL
         TM    FCBHOW,LOCK
         BZ    DONE
         OI    FCBSTATE,LOCKED
         B     DONE
*
* Puts a file in its first state, as its program is put in it.
$HRESET  CHENTRY
         CLI   FCBOPEN,0
         BE    *+8
         BAL   R14,SHUT
         MVI   FCBSTATE,0
         B     DONE
*
* CANCEL, once it has marked its program.
$HSWEEP  CHENTRY
         BAL   R14,SWEEP
         B     DONE
*
* A sequential READ.
$HNEXT   CHENTRY
         BAL   R3,READING
         TM    FCBPRIOR,ASTRAY
         BO    NONEXT
         CHDRIVER DRVNEXT
GOTONE   OI    FCBSTATE,JUSTREAD
PLACED   NI    FCBSTATE,255-ASTRAY
         B     DONE
*
* READ PREVIOUS.
$HPREV   CHENTRY
         BAL   R3,READING
         TM    FCBPRIOR,ASTRAY
         BO    NONEXT
         CHDRIVER DRVPREV
         B     GOTONE
*
* A random READ, by the key whose number is in R0.
$HREAD   CHENTRY
         BAL   R3,READING
         CHDRIVER DRVREAD
         B     GOTONE
*
* START. R0 has 256 times the key's number, and the mask of a branch on
* the relation. R2 has the count of bytes to compare, or zero for FIRST
* and LAST.
$HSTART  CHENTRY
         BAL   R3,READING
         MVI   $HTURN+TRNFLAGS-TURNS,HOLDLOCK
         CHDRIVER DRVSTART
         B     PLACED
*
* WRITE. R0 has FCBHOW, and R2 the record's length.
$HWRITE  CHENTRY
         BAL   R14,BEGIN
         STC   R0,FCBHOW
         TM    FCBOPEN,OUTPUT+EXTEND
         BNZ   WRITABLE
         TM    FCBOPEN,UPDATE
         BZ    NOWRITE
         TM    FCBOPT,INORDER
         BO    NOWRITE
WRITABLE BAL   R14,MEASURE
         BAL   R3,ENTER
         CHDRIVER DRVWRITE
         B     DONE
*
* REWRITE. R2 has the record's length.
$HREWRIT CHENTRY
         BAL   R3,UPDATING
         BAL   R14,MEASURE
         CHDRIVER DRVREWRT
         B     DONE
*
* DELETE.
$HDELETE CHENTRY
         BAL   R3,UPDATING
         CHDRIVER DRVDELET
         B     DONE
*
* How every statement begins.
BEGIN    MVC   FCBSTAT,=C'00'
         MVC   FCBPRIOR,FCBSTATE
         NI    FCBSTATE,255-JUSTREAD-ENDPAGE
         BR    R14
*
* Begins a READ or a START. If it fails, there is no next record.
READING  BAL   R14,BEGIN
         TM    FCBOPEN,INPUT+UPDATE
         BZ    NOREAD
         OI    FCBSTATE,ASTRAY
*
* Makes the file ready for the driver. Keeps R0 and R2.
ENTER    TM    FCBOPEN,INTURNS+BROKEN
         BZR   R3
         TM    FCBOPEN,BROKEN
         BO    ISBROKEN
         L     R15,$HTURN+TRNBEGIN-TURNS
         LR    R14,R3
         BR    R15
*
* Begins a REWRITE or a DELETE.
UPDATING BAL   R14,BEGIN
         TM    FCBOPEN,UPDATE
         BZ    NOUPDATE
         TM    FCBOPT,INORDER
         BZ    ENTER
         TM    FCBPRIOR,JUSTREAD
         BO    ENTER
         CHLEAVE 43
*
* Takes R2 as the record's length.
MEASURE  ST    R2,FCBLEN
         C     R2,FCBSHORT
         BL    MISFIT
         C     R2,FCBLONG
         BNHR  R14
MISFIT   CHLEAVE 44
*
* Closes the file. What has been changed in a broken one is not kept.
SHUT     CHSUB
         TM    FCBOPEN,BROKEN
         BZ    SOUND
         TM    FCBSTATE,CHANGED
         BZ    *+10
         MVC   FCBSTAT,=C'30'
         NI    FCBSTATE,255-CHANGED-INKED
SOUND    MVI   FCBOPEN,0
         L     R1,=V($HOPENED)
SEARCH   C     R10,0(,R1)
         BE    UNCHAIN
         L     R1,0(,R1)
         LA    R1,FCBCHAIN-FCB(,R1)
         B     SEARCH
UNCHAIN  MVC   0(4,R1),FCBCHAIN
         CHDRIVER DRVCLOSE
         CHRETURN
*
* Closes the files of programs that have been cancelled, so that what
* they wrote can be read. Keeps R2.
SWEEP    CHSUB
         LR    R3,R2
         L     R4,=V($HOPENED)
         L     R4,0(,R4)
ANOTHER  LTR   R10,R4
         BZ    SWEPT
         L     R4,FCBCHAIN
         L     R1,FCBFRESH
         LTR   R1,R1
         BZ    ANOTHER
         CLI   0(R1),0
         BE    ANOTHER
         BAL   R14,SHUT
         B     ANOTHER
SWEPT    LR    R2,R3
         CHRETURN
*
NOTREEL  CHLEAVE 07
ISBROKEN CHLEAVE 30
ISLOCKED CHLEAVE 38
ISOPEN   CHLEAVE 41
ISCLOSED CHLEAVE 42
NONEXT   CHLEAVE 46
NOREAD   CHLEAVE 47
NOWRITE  CHLEAVE 48
NOUPDATE CHLEAVE 49
SHARE    OI    FCBOPT,0
         LTORG
$HTURN   DC    3F'0'
$HSTACK  DS    (16*12)F
         END
