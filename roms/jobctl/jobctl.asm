* Job control, with the linkage editor: the phase that runs between job
* steps. It reads statements from SYSRDR and obeys them, until one
* starts a program. It runs in key 0, and is loaded afresh after every
* step, so whatever must last is kept in the supervisor's tables.
*
* R9, R10 and R13 are its bases. A statement's routine starts with R2
* at the operands, and ends at NEXT.
         COPY  LOWMAP
         COPY  LINKMAP
*
         MACRO
&NAME    FAULT &TEXT
.* Shows the statement and what is wrong with it, and cancels the job.
&NAME    BAL   R2,COMPLAIN
         STRING &TEXT
         MEND
*
         MACRO
&NAME    CHOICE &WORD,&VALUE
.* An entry of a table for LOOKUP. A byte of zero ends the table.
&NAME    DC    CL8'&WORD',AL2(&VALUE)
         MEND
*
         MACRO
&NAME    VERB  &WORD,&ROUTINE
&NAME    CHOICE &WORD,&ROUTINE-$JOBCTL
         MEND
*
$JOBCTL  CSECT
         USING $JOBCTL,R9,R10,R13
         LR    R9,R15
         LA    R1,2048
         LA    R10,2048(R1,R9)
         LA    R13,2048(R1,R10)
         XC    LINELEN,LINELEN
         TM    JOBSTATE,JOBENDED
         BO    ENDOFJOB
*
         COPY  READER
         COPY  JOBS
         COPY  UNITS
         COPY  LABELS
         COPY  OPERANDS
         COPY  LINKEDIT
         COPY  OBJECTS
         COPY  SYMBOLS
         COPY  CATALOG
         LTORG
*
* The work area, which is loaded as zeros.
         DS    0D
DOUBLE   DS    D
WORD     DS    CL8                 the last field, cut or padded
VALUE    DS    F                   for LOAD3
PATCH    DS    F
PARTS    DS    3F                  of a date or a time
WAYBACK  DS    A
RADIX    DS    H
UNITID   DS    XL2                 the last unit: its class and number
LASTUNIT DS    XL2                 that of the last EXTENT
FILE     DS    CL8                 whose labels are being given
LASTKIND DS    C                   the kind of the last label record
MODE     DS    X
SLASHES  EQU   X'80'               the statement began with //
INCLUDED EQU   X'40'               cards come from SYSIPT, up to /*
ONLOG    EQU   X'20'               statements come from the operator
FLUSHING EQU   X'10'               passing data that a step has left
NEWLABEL EQU   X'08'               labels are given for the next step
MAPPING  EQU   X'04'               ACTION MAP
STRICT   EQU   X'02'               ACTION CANCEL
         DS    0F
CARD     DS    CL80
TEXT     DS    CL71                the statement, in upper case
         DS    CL9                 blanks, which stop any scan
         COPY  LINKWORK
WORKEND  DS    0D
         END   $JOBCTL
