* Multiplies, divides and raises numbers of 81 digits on each side.
         COPY  REGS
         CBLIMBS 9
$CDMULTS CBPRODS $CDMULT,$CDDIV,$CDPOWER
         END
