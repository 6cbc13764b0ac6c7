* The label records that job control keeps for the next step. They lie
* end to end from COMLABEL. A field that was left out is blank.
LABELMAP DSECT
LBLSIZE  DS    X                   the record's length; 0 ends them
LBLKIND  DS    C
LBLTAPE  EQU   C'T'                from TLBL, or VOL and TPLAB
LBLDISK  EQU   C'D'                from DLBL, or VOL and DLAB
LBLXTENT EQU   C'X'                from EXTENT or XTENT, after a 'D'
LBLFILE  DS    CL8                 the name of the file's DTF
*
LBTHDR1  DS    0CL50               columns 5-54 of the HDR1 label
LBTID    DS    CL17
LBTSER   DS    CL6
LBTVOL   DS    CL4
LBTSEQ   DS    CL4
LBTGEN   DS    CL4
LBTVER   DS    CL2
LBTMADE  DS    CL6                 a blank, then YYDDD
LBTEXP   DS    CL6
LBTSAFE  DS    C
LBTSIZE  EQU   *-LABELMAP
*
         ORG   LBTHDR1
LBDID    DS    CL44
LBDSER   DS    CL6
LBDEXP   DS    CL6                 a blank, then YYDDD
LBDSIZE  EQU   *-LABELMAP
*
         ORG   LBLFILE
LBXUNIT  DS    XL2                 class and number, as in a CCB
LBXSER   DS    CL6
LBXTYPE  DS    X                   from here as in a format 1 label
LBXSEQ   DS    X
LBXLOW   DS    XL4                 CCHH
LBXHIGH  DS    XL4
LBXSIZE  EQU   *-LABELMAP
