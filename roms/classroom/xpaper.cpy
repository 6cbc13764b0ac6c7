* The printer's commands that move the paper at once, for $XLINE.
NOSPACE  EQU   X'03'
SPACE1   EQU   X'0B'
SPACE2   EQU   X'13'
SPACE3   EQU   X'1B'
NEWPAGE  EQU   X'8B'
