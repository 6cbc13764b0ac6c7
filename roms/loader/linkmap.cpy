* The linkage editor's records.
*
* A symbol.
SYMBOL   DSECT
SYNEXT   DS    A
SYNAME   DS    CL8
SYADDR   DS    A                   as linked
SYMOVE   DS    F                   that, less the assembled address
SYSIZE   DS    F
SYREFS   DS    A                   constants that wait for SYADDR
SYPHASE  DS    H                   its phase's number; 0 for common
SYKIND   DS    X
SYWANTED EQU   X'00'               only referred to
SYCOMMON EQU   X'01'
SYCOPY   EQU   X'02'               a section that is there already
SYENTRY  EQU   X'80'
SYSECT   EQU   X'81'
SYKNOWN  EQU   X'80'               a bit of both
         DS    X
SYLENGTH EQU   *-SYMBOL
*
* A reference: the next one, then an RLD flag and the place to change.
RFNEXT   EQU   0
RFFLAG   EQU   4
RFSIZE   EQU   8
*
* An item of an ESD card.
ESDITEM  DSECT
ESNAME   DS    CL8
ESTYPE   DS    X
ESSECT   EQU   0
ESENTRY  EQU   1
ESEXTERN EQU   2
ESNONAME EQU   4
ESCOMMON EQU   5
ESADDR   DS    AL3
         DS    X
ESLENGTH DS    AL3                 for an entry, its section
ESSIZE   EQU   *-ESDITEM
*
* The flag of an RLD item.
RLLENGTH EQU   X'0C'
RLMINUS  EQU   X'02'
RLSAME   EQU   X'01'
* In the table of identifiers: the symbol lies outside the module.
OUTSIDE  EQU   X'80'
