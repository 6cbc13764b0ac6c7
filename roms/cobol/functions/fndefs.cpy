* What the routines of the intrinsic functions share.
*
* Register 1 addresses a list with the address and the length of each
* operand, and register 0 has their number. An integer is a fullword.
         COPY  REGS
         COPY  CBWIDE
UNITLIMB EQU   LIMBS-WIDE+4*4      the offset of the last whole limb
LIMBSIZE EQU   9                   the digits in a limb
*
OPERANDS DSECT
FIRST    DS    A,F
SECOND   DS    A,F
THIRD    DS    A,F
FOURTH   DS    A,F
FIFTH    DS    A,F
PAIR     EQU   SECOND-FIRST
