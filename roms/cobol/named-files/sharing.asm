         TITLE 'The statements that free locks and delete files'
         COPY  CHDEFS
$HSHARE  CHMODULE
*
* UNLOCK.
$HUNLOCK CHENTRY
         MVC   FCBSTAT,=C'00'
         CLI   FCBOPEN,0
         BNE   DONE
         CHLEAVE 42
*
* COMMIT and ROLLBACK, which are given no FCB.
$HCOMMIT CHENTRY
DONE     CHLEAVE
$HROLLBK CHENTRY
         B     DONE
*
* DELETE FILE. R2 has the description.
$HERASE  CHENTRY
         CLI   FCBOPEN,0
         BNE   ISOPEN
         CHLEAVE 37
ISOPEN   CHLEAVE 41
         END
