         TITLE 'The plain ACCEPT of COBOL-85'
         COPY  REGS
         COPY  ANSWERS
COLUMNS  EQU   80
*
AREA     EQU   R2
SIZE     EQU   R3
*
$CACCEPS CSECT
*
* Fills the R0 bytes at R1 with one typed line, or with as many cards
* as that takes. R0 returns the line's length in the area, or ONCARD.
* At the end of the input it is FAILED, and the area has spaces.
$CACCEPT RTENTER
         LR    AREA,R1
         LR    SIZE,R0
         RTCALL $CPROMPT
         LR    R1,AREA
         LR    R0,SIZE
         RTCALL $FLINE
         BNZ   ENDED
         LTR   R15,R15
         BNZ   CARDS
         CR    R0,SIZE
         BNH   LEAVE
         LR    R0,SIZE
         B     LEAVE
MORE     LA    AREA,COLUMNS(,AREA)
         LR    R1,AREA
         LR    R0,SIZE
         RTCALL $FLINE
CARDS    S     SIZE,=A(COLUMNS)
         BP    MORE
         L     R0,=A(-ONCARD)
         B     LEAVE
ENDED    RTCALL $FLACK
         L     R0,=A(-FAILED)
LEAVE    RTLEAVE
*
* Shows whoever is at the keyboard the lines that NO ADVANCING has left
* open. The printer's stays open, so that the printout is the same as
* with cards.
$CPROMPT RTENTER
         RTCALL $CUNSEEN
         RTCALL $FPROMPT
         BNZ   SHOWN
         RTCALL $CENDLOG
SHOWN    RTLEAVE
         LTORG
         END
