         TITLE 'The statements that free locks and delete files'
         COPY  CHDEFS
$HSHARE  CHMODULE
*
* UNLOCK.
$HUNLOCK CHENTRY
         MVC   FCBSTAT,=C'00'
         CLI   FCBOPEN,0
         BE    ISCLOSED
         BAL   R14,UNLOCK
DONE     CHLEAVE
ISCLOSED CHLEAVE 42
*
* COMMIT and ROLLBACK, which are given no FCB. Both free the record
* locks of every open file, and COMMIT first has its changes kept.
$HCOMMIT CHENTRY
         LA    R3,COMMIT
         B     EACHFILE
$HROLLBK CHENTRY
         LA    R3,UNLOCK
EACHFILE L     R4,=V($HOPENED)
         L     R4,0(,R4)
ANOTHER  LTR   R10,R4
         BZ    DONE
         L     R4,FCBCHAIN
         BALR  R14,R3
         B     ANOTHER
*
COMMIT   CHSUB
         RTCALL $HSAVE
         BZ    FREE
         CHASK C
         B     FREE
UNLOCK   CHSUB
FREE     TM    FCBOPEN,INTURNS
         BZ    FREED
         CHASK U
FREED    CHRETURN
*
* DELETE FILE. R2 has the description. An operator deletes the file when
* it is asked for. Where there is none, its label is struck out.
$HERASE  CHENTRY
         CLI   FCBOPEN,0
         BNE   ISOPEN
         TM    FCBSTATE,LOCKED
         BO    ISLOCKED
         MVC   FCBSTAT,=C'00'
         MVC   FCBDESC,0(R2)
         MVI   FCBMODE,ERASE
         CLC   FCBNAME,=A(0)
         BE    PRINTER
         RTCALL $HMOUNT
         MVC   LBLSTAT,=C'35'
         MVI   FCBSTATE,CHANGED
         RTCALL $HDISMNT
         B     DONE
PRINTER  CHLEAVE 37
ISLOCKED CHLEAVE 38
ISOPEN   CHLEAVE 41
         END
