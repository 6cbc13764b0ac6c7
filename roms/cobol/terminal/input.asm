         TITLE 'Lines of input, typed or on cards'
* The input is the 1052 on SYS232 if the job has one, and otherwise the
* cards on SYSIPT. At the 1052 a line of one EOT character is the end.
* The host assigns the unit if it finds this section in a program.
         COPY  REGS
         COPY  CCBMAP
READ     EQU   X'0A'
READCARD EQU   X'02'
WRITE    EQU   X'01'               and leave the carrier where it is
EOT      EQU   X'37'
PATIENCE EQU   50                  how often a program may ask in vain
*
AREA     EQU   R2
SIZE     EQU   R3
*
$FINPUT  CSECT
*
* Fills the R0 bytes at R1 with the next line, and then with spaces.
* R0 returns the line's length, which is more than the area's if it was
* cut. R15 is 0 for the keyboard and 4 for cards. The condition code is
* not zero at the end of the input.
$FLINE   RTENTER
         LA    AREA,0(,R1)
         LTR   SIZE,R0
         BP    CLEAR
         LA    AREA,CARD           a channel cannot move no bytes
         LA    SIZE,1
CLEAR    MVI   0(AREA),C' '
         LA    R4,1(,AREA)
         LR    R5,AREA
         LR    R6,SIZE
         BCTR  R6,0
         CBLONG MVC,R4,R5,R6
         LA    R1,KEYBOARD
         RTCALL $FIS1052
         BNE   CARDS
*
         CL    SIZE,MOST
         BNH   *+8
         L     SIZE,MOST
         ST    AREA,LISTEN
         MVI   LISTEN,READ
         STH   SIZE,LISTEN+6
         EXCP  KEYBOARD
         WAIT  (1)
         USING CCBMAP,R1
         TM    CCBSTAT,CCBUNEXC
         BO    CLEAR               the CANCEL key takes a line back
         LH    R4,CCBCOUNT
         N     R4,MOST
         LR    R0,SIZE
         SR    R0,R4
         SR    R15,R15
         LTR   R4,R4
         BNZ   TYPED
         TM    CCBCHAN,CCBWRONG
         BZ    TYPED
         LA    R0,1(,SIZE)
         DROP  R1
TYPED    C     R0,=F'1'
         BNE   GIVEN
         CLI   0(AREA),EOT
         BNE   GIVEN
         MVI   0(AREA),C' '
ENDED    SR    R0,R0
         LTR   SIZE,SIZE
         B     LEAVE
*
CARDS    LA    R15,4
         TM    STATUS,CCBUNEXC     nothing is read after the end
         BO    ENDED
         EXCP  READER
         WAIT  (1)
         TM    STATUS,CCBUNEXC
         BO    ENDED
         LA    R4,L'CARD
         CR    SIZE,R4
         BNH   *+6
         LR    SIZE,R4
         BCTR  SIZE,0
         EX    SIZE,MOVE
TRIM     LA    R1,CARD-1(R4)
         CLI   0(R1),C' '
         BNE   *+8
         BCT   R4,TRIM
         LR    R0,R4
GIVEN    CR    R0,R0
LEAVE    RTLEAVE
MOVE     MVC   0(0,AREA),CARD
*
* Types the R0 bytes at R1 on the keyboard's 1052, as a prompt. The
* condition code is not zero if the job has no keyboard.
$FPROMPT RTENTER
         ST    R1,SPEAK
         MVI   SPEAK,WRITE
         STH   R0,SPEAK+6
         LR    SIZE,R0
         LA    R1,PROMPT
         RTCALL $FIS1052
         BNE   PROMPTED
         LTR   SIZE,SIZE
         BZ    PROMPTED
         EXCP  PROMPT
         WAIT  (1)
         CR    R0,R0
PROMPTED RTLEAVE
*
* Notes that the program has asked for input after its end, and cancels
* the job of one that keeps asking.
$FLACK   RTENTER
         L     R2,LACKS
         LA    R2,1(,R2)
         ST    R2,LACKS
         C     R2,=A(PATIENCE)
         BL    PATIENT
         LA    R0,L'SPENT
         LA    R1,SPENT
         RTCALL $FTYPE
         CANCEL
PATIENT  RTLEAVE
*
KEYBOARD CCB   SYS232,LISTEN
PROMPT   CCB   SYS232,SPEAK
READER   CCB   SYSIPT,FEED
STATUS   EQU   READER+CCBSTAT-CCBMAP
LISTEN   CCW   READ,0,0,1
SPEAK    CCW   WRITE,0,X'20',1
FEED     CCW   READCARD,CARD,X'20',L'CARD
MOST     DC    F'65535'            the most that one command moves
LACKS    DC    F'0'
         LTORG
* The host knows the runtime's message by what lies before it: see
* crates/room/src/job/console.rs.
         DS    0D
         DC    C' ',9X'20',X'2120',C' ',A(SPENT),X'00'
SPENT    DC    C'4298I THE PROGRAM ASKS FOR INPUT AFTER ITS END'
CARD     DS    CL80
         END
