* How the classroom's routines are called. Each begins with XENTER,
* after which the registers hold:
*
*    R2   the address that the macro names      R10  where to return
*    R3   the length                            R11  the XFRAME
*    R4   the register's number, times four     R12  the section
*    R14  the XBLOCK, by which a failure finds its source line
*
* R0 to R9 and R15 are free. The program goes on with the registers and
* the condition code that the XFRAME then holds.
         COPY  REGS
*
* What SYSXCALL puts in the program.
XBLOCK   DSECT
XBSAVED  DS    2F                  the program's registers 14 and 15
XBENTRY  DS    A                   the routine
         DS    X                   an LA, which is never executed:
XBREGS   DS    X                   its register and index,
XBAREA   DS    S                   its base and displacement
XBLENGTH DS    S
XBRESUME DS    0H
XBEFORE  EQU   10                  the bytes of the call before it
*
XFRAME   DSECT
XREGS    DS    16F
XCODE    DS    F                   as BALR leaves it, and SPM takes it
XCODEBIT EQU   X'30'
XCODE1   EQU   X'10'
XCODE3   EQU   X'30'
XSAVE    DS    18F                 for the routines of the runtime
XFSIZE   EQU   *-XFRAME
*
XPROLOG  EQU   12                  the bytes before a routine's work
