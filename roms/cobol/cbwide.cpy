* A wide number has 45 digits on each side of its point. They lie nine
* to a binary word, called a limb, with the most significant first.
WIDE     DSECT
SIGN     DS    F                   1, 0 or -1
LIMBS    DS    10F
LASTLIMB EQU   *-4
WIDESIZE EQU   *-WIDE
ALLLIMBS EQU   *-LIMBS
RADIX    EQU   1000000000
PLACES   EQU   45
