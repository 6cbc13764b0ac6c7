* Sections with names that the system has too.
$START   CSECT
         LA    15,1
         BR    14
$FPRINT  CSECT
         LA    15,2
         BR    14
$CNAMES  CSECT
         USING *,15
         L     15,=V($FPRINT)
         BR    15
         LTORG
         END
