* The communication region, which COMRG finds, and the tables of units
* that it points to. Up to COMMARK the layout is that of DOS and TOS.
COMREG   DSECT
COMDATE  DS    CL8                 MM/DD/YY
COMBEGIN DS    H                   the problem area's first byte
COMSUPER DS    H                   the supervisor's last byte
COMUSER  DS    XL11                kept from step to step
COMUPSI  DS    X                   the program switches
COMJOB   DS    CL8                 the job's name
COMLIMIT DS    F                   last byte that a program may use
COMPHASE DS    F                   last byte of the last phase loaded
COMREACH DS    F                   last byte of the whole program
         ORG   COMREG+64
COMPUBS  DS    H                   the physical unit blocks
         ORG   COMREG+72
COMFICL  DS    H                   each class's first LUB, a byte each
COMNICL  DS    H                   each class's count, a byte each
COMLUBS  DS    H                   the logical unit blocks
COMLINES DS    X                   lines to a page of SYSLST
COMTODAY DS    CL9                 the system's date, MMDDYYDDD
         ORG   COMREG+136
COMMARK  DS    CL4                 'S360' if the fields below are here
COMLABEL DS    A                   the label records: see LABELMAP
COMSENSE DS    XL6                 sense bytes of the last unit check
COMSIZE  EQU   *-COMREG
*
* A logical unit block says which device a symbolic unit stands for.
LUB      DSECT
LUBPUB   DS    X                   the index of a PUB, or
LUBNONE  EQU   X'FF'               unassigned, or
LUBSKIP  EQU   X'FE'               assigned IGN
LUBSTD   DS    X                   what LUBPUB is when a job starts
LUBSIZE  EQU   *-LUB
*
* A physical unit block describes a device.
PUB      DSECT
PUBCUU   DS    H                   its address; X'FFFF' ends the table
PUBQUEUE DS    H                   its first request, or zero
PUBTYPE  DS    X
PUB1052  EQU   X'00'
PUB2540R EQU   X'11'
PUB2540P EQU   X'21'
PUB1403  EQU   X'40'
PUB2400  EQU   X'50'
PUB2311  EQU   X'60'
PUBTRIES DS    X                   retries of the first request
PUBFLAGS DS    X
PUBBUSY  EQU   X'80'               the first request is under way
PUBHELD  EQU   X'40'               it waits for the operator
PUBUSED  EQU   X'20'               the device has been started
         DS    X
PUBSIZE  EQU   *-PUB
