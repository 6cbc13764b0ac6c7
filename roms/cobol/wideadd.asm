* Adds, subtracts and truncates wide numbers.
         COPY  REGS
         COPY  CBWIDE
$CWSUMS  CBSUMS $CWADD,$CWSUB,$CWCUT
         END
