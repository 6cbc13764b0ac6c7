* The command control block. It need not be aligned.
CCBMAP   DSECT
CCBCOUNT DS    XL2                 residual count
CCBFLAG1 DS    X
CCBDONE  EQU   X'80'               the channel program has ended
CCBEOF   EQU   X'40'               /* or /& on SYSRDR or SYSIPT
CCBERROR EQU   X'20'               an error that could not be mended
CCBTAKE  EQU   X'10'               ask: post such an error, no cancel
CCBDISKD EQU   X'08'               ask: post a disk data check
CCBATEND EQU   X'04'               ask: post at device end
CCBTAPED EQU   X'02'               ask: post a tape data check
CCBOWN   EQU   X'01'               ask: post every error, no retry
CCBFLAG2 DS    X
CCBTRACK EQU   X'40'               track overrun
CCBCYL   EQU   X'20'               end of cylinder
CCBDATA  EQU   X'10'               data check
CCBNOREC EQU   X'08'               no record found
CCBCHAN9 EQU   X'02'               printer channel 9
CCBSTAT  DS    X                   unit status
CCBUNCHK EQU   X'02'               unit check
CCBUNEXC EQU   X'01'               unit exception
CCBCHAN  DS    X                   channel status
CCBWRONG EQU   X'40'               incorrect length
CCBUNIT  DS    0XL2                the logical unit
CCBCLASS DS    X                   0 system, 1 programmer
CCBNUM   DS    X
         DS    X
CCBCCW   DS    AL3                 the first command
CCBFLAG3 DS    X
CCBSENSE EQU   X'20'               a sense command follows the block
CCBLAST  DS    AL3                 the last command, plus 8
CCBSIZE  EQU   *-CCBMAP
