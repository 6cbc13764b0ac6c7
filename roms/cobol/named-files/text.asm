         TITLE 'Text files'
* The stream is the text itself, in EBCDIC. A line feed ends a line, a
* carriage return comes before an overprint, and a form feed begins a
* page.
         COPY  CHDEFS
LINEFEED EQU   X'25'
RETURN   EQU   X'0D'
FORMFEED EQU   X'0C'
$HTEXT   CHMODULE
         DC    A(OPEN,CLOSE),V($HSSAVE,$HSSTALE,$HLINE)
         DC    A(NEXT,PRINT,SPACE,SKIP)
         USING STREAM,R9
*
OPEN     CHPROC
         TM    FCBMODE,UPDATE
         BO    REFUSE              a line cannot be rewritten in place
         TM    FCBMODE,INPUT
         BO    MOUNT
         TM    FCBOPT,LINAGE
         BZ    MOUNT
         RTCALL $HLINAGE
         LR    R3,R2
         RTCALL $HSOPEN
         LTR   R2,R3
         BP    FEEDS
         CHRETURN
MOUNT    RTCALL $HSOPEN
         CHRETURN
REFUSE   CHLEAVE 37
*
CLOSE    CHPROC
         BAL   R14,ENDLINE
         RTCALL $HSCLOSE
         CHRETURN
*
PRINT    CHPROC
         LR    R3,R2
         TM    FCBHOW,ALONE
         BZ    OVERLAY
         BAL   R14,VET
         BAL   R14,ENDLINE
OVERLAY  TM    FCBSTATE,INKED
         BZ    STRIKE
         LTR   R3,R3
         BZ    STRIKE
         LA    R2,=AL1(RETURN)
         BAL   R14,CONTROL
STRIKE   OI    FCBSTATE,INKED
         LR    R0,R3
         LA    R1,FCBSTR
         L     R2,FCBREC
         RTCALL $HPUT
         CHRETURN
*
* A record of R3 bytes that has a line feed would be read back as two.
VET      LTR   R4,R3
         L     R6,FCBREC
VETMORE  BNPR  R14
         LA    R5,255
         CR    R5,R4
         BL    *+8
         LR    R5,R4
         BCTR  R5,0
         SR    R1,R1
         EX    R5,SCAN
         BNZ   TWOLINES
         LA    R6,256(,R6)
         S     R4,=F'256'
         B     VETMORE
TWOLINES LA    R2,1(,R1)
         S     R2,FCBREC
         CHASK L
         CHLEAVE 71
*
SPACE    CHPROC
FEEDS    LR    R3,R2
FEED     BAL   R14,NEWLINE
         BCT   R3,FEED
         CHRETURN
*
* Only channel 1 means anything in a text; any other is a new line.
SKIP     CHPROC
         C     R2,=F'1'
         LA    R2,1
         BNE   FEEDS
         BAL   R14,ENDLINE
         LA    R2,=AL1(FORMFEED)
         BAL   R14,CONTROL
         CHRETURN
*
ENDLINE  TM    FCBSTATE,INKED
         BZR   R14
NEWLINE  NI    FCBSTATE,255-INKED
         LA    R2,=AL1(LINEFEED)
CONTROL  LA    R0,1
         LA    R1,FCBSTR
         L     R15,=V($HPUT)
         BR    R15
*
* Reads a line, and pads it with blanks. One that has to be cut is
* status 04.
NEXT     CHPROC
         LA    R9,FCBSTR
         CLC   STRPOS,STREND
         BL    BEGIN
         RTCALL $HMORE
         BNL   ATEND
BEGIN    L     R4,FCBREC
         L     R5,FCBLONG          the room that is left
PIECE    L     R3,STREND
         S     R3,STRPOS
         BP    LOOK
         RTCALL $HMORE
         BL    PIECE
         B     PAD
LOOK     LR    R1,R9
         RTCALL $HWINDOW
         CR    R3,R0
         BNH   *+6
         LR    R3,R0
         LA    R0,256
         CR    R3,R0
         BNH   *+6
         LR    R3,R0
         LR    R6,R1
         LA    R1,0(R3,R6)
         BCTR  R3,0
         SR    R2,R2
         EX    R3,SCAN             R2 is 1 if it finds the line's end
         SR    R1,R6
         LA    R0,0(R1,R2)
         A     R0,STRPOS
         ST    R0,STRPOS
         CR    R1,R5
         BNH   TAKE
         LR    R1,R5
         MVC   FCBSTAT,=C'04'
TAKE     SR    R5,R1
         CBLONG MVC,R4,R6,R1
         LTR   R2,R2
         BZ    PIECE
PAD      L     R0,FCBLONG
         SR    R0,R5
         ST    R0,FCBLEN
         LTR   R5,R5
         BZ    PADDED
         MVI   0(R4),C' '
         LA    R6,1(,R4)
         BCTR  R5,0
         CBLONG MVC,R6,R4,R5
PADDED   CHRETURN
ATEND    CHLEAVE 10
*
SCAN     TRT   0(0,R6),ENDS
ENDS     DC    (LINEFEED)X'00',X'01',(255-LINEFEED)X'00'
         END
