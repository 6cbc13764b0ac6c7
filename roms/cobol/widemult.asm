* Multiplies and divides wide numbers, and raises them to whole powers.
         COPY  REGS
         COPY  CBWIDE
$CWMULTS CBPRODS $CWMULT,$CWDIV,$CWPOWER
         END
