* A row of a table of programs, for CALL by identifier and for CANCEL.
* The compiler makes such a table of the contained programs that each
* program can call. $CNAMES, which is made when programs are linked,
* has all the names that they define.
ROW      DSECT
ROWSIZE  DS    H                   a multiple of 4; zero ends the table
ROWLEN   DS    H                   of ROWNAME
ROWENTRY DS    A                   where the program is entered
ROWFRESH DS    A                   a byte: not zero to start afresh
ROWCUT   DS    A                   $CDIGEST if the name is cut, else 0
ROWALONE DS    X                   1 if no other has this first part
ROWSPARE DS    X                   the byte, where CANCEL has no effect
PARTLEN  EQU   30
ROWNAME  DS    CL(PARTLEN)         capitals; blanks fill the last part
*
* A deck of the first release has only the first part of its name, and
* a digest of the whole.
ROWHASH  DS    2F                  the hash of that part
ROWSUM   DS    F                   the digest, as a number
ROWEND   EQU   *
