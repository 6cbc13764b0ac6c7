         TITLE 'Taking turns on a shared file'
* A file that another connector may write, or read while this one
* writes, is INTURNS. Each statement then has the file to itself. It
* begins by dropping the pages that others have made stale, and ends by
* committing what it has changed.
         COPY  CHDEFS
$HTURNS  CHMODULE
         ENTRY $HTAKE,$HGIVE,$HGUARD,$HSEIZE,$HVANISH,$HSAVE
         USING TURNS,R9
         USING ANSWER,R1
*
* Begins a statement's turn. Keeps R0 and R2.
$HTAKE   CHPROC
         LR    R4,R0
         LR    R5,R2
         L     R9,=V($HTURN)
         MVC   TRNEND,=A($HGIVE)
         MVI   TRNFLAGS,0
         CHASK B
         BE    TAKEN
         RTCALL $HBREAK
TAKEN    TM    ANSFLAGS,STALE
         BZ    CURRENT
         CHDRIVER DRVSTALE
CURRENT  LR    R0,R4
         LR    R2,R5
DONE     CHRETURN
*
* Ends the turn, and the statement. CHLEAVE comes here.
$HGIVE   DS    0H
         RTBASE R12,$HGIVE
         L     R11,=V($HSTACK)
         L     R9,=V($HTURN)
         XC    TRNEND,TRNEND
         RTCALL $HSAVE
         BZ    *+8
         OI    TRNFLAGS,CHANGED
         CHASK E,TRNFLAGS
         CHLEAVE
*
* Writes the file's changes on its packs, and gives its end in R2. The
* condition code is zero if there are none to be kept.
$HSAVE   CHPROC
         TM    FCBOPEN,BROKEN
         BO    NOTHING
         TM    FCBSTATE,CHANGED
         BZ    DONE
         NI    FCBSTATE,255-CHANGED
         CHDRIVER DRVSAVE
         LTR   R10,R10
         B     DONE
NOTHING  SR    R0,R0
         B     DONE
*
* Sees that no other connector has locked the record at position R2,
* and locks it if the statement says so. The statement must have changed
* nothing yet. Keeps R1 and R2.
$HGUARD  CHPROC
         TM    FCBLOCK,LOCKSKIP
         BO    DONE
         MVC   HOW,FCBLOCK
         BAL   R3,RECORD
         BE    DONE
         MVC   FCBSTATE,FCBPRIOR   the file's position stays
         NI    FCBSTATE,255-JUSTREAD
         MVC   FCBSTAT,VERDICT
         CHLEAVE
*
* Locks the new record at position R2, if the WRITE says so.
$HSEIZE  CHPROC
         TM    FCBLOCK,LOCKTAKE
         BZ    DONE
         MVI   HOW,LOCKTAKE
         BAL   R3,RECORD
         B     DONE
*
* Frees any lock on the record at position R2, which has been deleted.
$HVANISH CHPROC
         CHASK D
         B     DONE
*
* Asks for a record. The condition code says whether it is granted.
RECORD   LR    R4,R1
         LR    R5,R2
         NI    HOW,LOCKTAKE+LOCKWAIT
         TM    FCBOPT,MULTIPLE
         BZ    *+8
         OI    HOW,MULTIPLE
         CHASK R,HOW
         MVC   VERDICT,ANSSTAT
         LR    R1,R4
         LR    R2,R5
         BR    R3
*
HOW      DS    X
VERDICT  DS    CL2                 the status of a refusal
         END
