* Finds programs by name as the run goes on, for CALL and CANCEL.
*
* Register 1 addresses a name of 30 characters. CBNAMES, which is made
* when the programs are linked, lists every name that they define.
         COPY  REGS
ROW      DSECT
SYMBOL   DS    CL8                 a byte of zero ends the list
ADDRESS  DS    A
NEXTROW  EQU   *
*
* How every compiled program begins.
CBHEADER DSECT
MARK     DS    XL8
GATE     DS    A
FRESH    DS    A                   a byte: not zero to start afresh
FULLNAME DS    CL30                the PROGRAM-ID
*
CBPROGS  CSECT
         USING ROW,R2
         USING CBHEADER,R3
*
* Gives the program's address in register 15, with condition code 0.
CBFIND   CBENTER R3
         BAL   R14,SEARCH
         LR    R15,R3
         CBLEAVE
*
* Has the program start afresh when it is next called, if there is one.
CBCANCEL CBENTER R3
         BAL   R14,SEARCH
         BNE   LEAVE
         CLC   MARK,COMPILED
         BNE   LEAVE
         L     R3,FRESH
         MVI   0(R3),1
LEAVE    CBLEAVE
*
* Points register 3 at the program, with condition code 0.
SEARCH   L     R2,=V(CBNAMES)
CONSIDER CLI   SYMBOL,0
         BE    MISSING
         L     R3,ADDRESS
         CLI   L'SYMBOL(R1),C' '
         BNE   LONGNAME
         CLC   SYMBOL,0(R1)
         BER   R14
LONGNAME CLC   MARK,COMPILED
         BNE   OTHER
         CLC   FULLNAME,0(R1)
         BER   R14
OTHER    LA    R2,NEXTROW
         B     CONSIDER
MISSING  LTR   R2,R2
         BR    R14
*
COMPILED DS    0XL8
         L     R15,GATE-CBHEADER(,R15)
         BR    R15
         DC    C'CB'
         END
