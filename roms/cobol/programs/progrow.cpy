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
ROWSHORT DS    X                   the length for $CFIND, or 0
ROWSPARE DS    X                   the byte, where CANCEL has no effect
ROWNAME  DS    0C                  in capitals
*
* A deck of the first release has only so many characters of its name,
* and a digest of the whole.
CUTLEN   EQU   30
         DS    CL(CUTLEN)
ROWHASH  DS    2F                  the hash of those characters
ROWSUM   DS    F                   the digest, as a number
ROWEND   EQU   *
