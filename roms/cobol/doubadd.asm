* Adds, subtracts and truncates numbers of 81 digits on each side.
         COPY  REGS
         CBLIMBS 9
$CDSUMS  CBSUMS $CDADD,$CDSUB,$CDCUT
         END
