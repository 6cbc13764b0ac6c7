* The linkage editor's part of job control's work area.
*
* It works in one pass, in the storage between job control and the
* library. From the bottom come a table of the current module's
* identifiers, then the phases as a library holds them. Symbols, and
* the references that wait for them, grow down from the top.
         DS    0F
LKNEXT   DS    A                   the end of the phases; 0: no link
LKHEAP   DS    A                   the lowest symbol or reference
LKIDS    DS    A                   a word for each identifier
LKFIRST  DS    A                   the end of those: the first phase
LKCLEAR  EQU   *
LKPHASE  DS    A                   the header of the current phase
LKBIAS   DS    F                   from its addresses to their copies
LKREACH  DS    A                   the end of the highest phase
LKOPEN   DS    A                   a section whose length is not known
LKTOPID  DS    H                   the module's highest identifier * 4
LKNUMBER DS    H                   of the current phase, from 1
LKROOT   DS    H                   1 if the first phase is the root
LKFLAGS  DS    X
ENTRYSET EQU   X'80'               an END card has given the entry
UNKNOWNS EQU   X'40'               some name is defined nowhere
         DS    X
LKENTRY  DS    CL8                 from ENTRY, or zeros
BUCKETS  EQU   61
LKCHAINS DS    (BUCKETS)A          the symbols, hashed, newest first
         DS    XL(256-4*BUCKETS)   to serve as a buffer afterwards
