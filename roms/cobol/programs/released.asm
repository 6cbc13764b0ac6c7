* CALL by identifier and CANCEL, for decks of the first release.
*
* Register 1 addresses the first 30 characters of a name, in capitals.
* Where several programs begin with them, none is found.
         COPY  REGS
         COPY  PROGROW
$CPROGS  CSECT
         USING ROW,R2
*
* Gives the program's address in register 15, with condition code 0.
$CFIND   CBENTER
         BAL   R14,SEARCH
         BNE   FOUND
         L     R15,ROWENTRY
FOUND    CBLEAVE
*
* Has the program start afresh when it is next called, if there is one.
$CCANCEL CBENTER
         BAL   R14,SEARCH
         BNE   LEAVE
         L     R1,ROWFRESH
         MVI   0(R1),1
LEAVE    CBLEAVE
*
* Points register 2 at the row, with condition code 0.
SEARCH   L     R2,=V($CNAMES)
CONSIDER CLC   ROWSIZE,=H'0'
         BE    MISSING
         CLC   ROWNAME,0(R1)
         BNE   OTHER
         CLI   ROWALONE,1
         BER   R14
OTHER    AH    R2,ROWSIZE
         B     CONSIDER
MISSING  LTR   R2,R2
         BR    R14
         END
