         TITLE 'A file as a stream of bytes'
* R1 addresses a STREAM on the file in R10.
         COPY  CHDEFS
$HSTREAM CHMODULE
         ENTRY $HSOPEN,$HSCLOSE,$HSEEK,$HWINDOW,$HGET,$HPUT,$HFLUSH
         ENTRY $HSSAVE,$HSSTALE,$HMORE
         USING STREAM,R9
*
* Opens the file with its own stream, FCBSTR.
$HSOPEN  CHPROC
         RTCALL $HMOUNT
         LA    R9,FCBSTR
         LA    R3,FCBBUF
         LA    R4,PAGESIZE
         STM   R3,R4,STRBUF
         MVC   STREND,LBLEND
         TM    FCBMODE,REVERSED
         BZ    PLACE
FINDEND  MVC   STRPOS,STREND
         RTCALL $HMORE
         BL    FINDEND
PLACE    LR    R2,R4
         TM    FCBMODE,EXTEND+REVERSED
         BZ    *+8
         L     R2,STREND
SEEK     LR    R1,R9
         RTCALL $HSEEK
         CHRETURN
*
$HSSAVE  CHPROC
         LA    R9,FCBSTR
         BAL   R14,WRITEOUT
         L     R2,STREND
         CHRETURN
*
$HSSTALE CHPROC
         LA    R9,FCBSTR
         ST    R2,STREND
         L     R2,STRPOS
         B     SEEK
*
* The operator finds the end of a text only as it is read. This asks for
* more of FCBSTR, and then compares its position with its end.
$HMORE   CHPROC
         LA    R9,FCBSTR
         L     R2,STREND
         CHASK M
         BE    ANSWERED
         RTCALL $HBREAK
ANSWERED ST    R2,STREND
         CLC   STRPOS,STREND
         CHRETURN
*
$HSCLOSE CHPROC
         LA    R9,FCBSTR
         BAL   R14,WRITEOUT
         L     R2,STREND
         RTCALL $HLABEL
         RTCALL $HDISMNT
         CHRETURN
*
* Starts a stream at position R2, with nothing in its buffer.
$HSEEK   CHPROC
         LR    R9,R1
         ST    R2,STRPOS
         L     R0,STRSIZE
         LCR   R0,R0
         ST    R0,STRBASE
         MVI   STRDIRTY,0
         CHRETURN
*
* Gives the address of the next byte in R1, and in R0 the count of those
* in the buffer from it on.
$HWINDOW CHPROC
         LR    R9,R1
         BAL   R14,WINDOW
         CHRETURN
*
* Reads R0 bytes to R2. The file must have them.
$HGET    CHPROC
         LR    R9,R1
         LR    R4,R2
         LR    R5,R0
GETMORE  BAL   R8,PIECE
         CBLONG MVC,R4,R1,R0
         B     GETMORE
*
* Writes R0 bytes from R2.
$HPUT    CHPROC
         LR    R9,R1
         LR    R4,R2
         LR    R5,R0
         A     R0,STRPOS
         CL    R0,=A(MOSTSIZE)
         BH    FULL
         OI    FCBSTATE,CHANGED
PUTMORE  BAL   R8,PIECE
         MVI   STRDIRTY,1
         CBLONG MVC,R1,R4,R0
         CLC   STRPOS,STREND
         BNH   PUTMORE
         MVC   STREND,STRPOS
         B     PUTMORE
FULL     CHLEAVE 34
*
* Puts what has been written on the disk.
$HFLUSH  CHPROC
         LR    R9,R1
         BAL   R14,WRITEOUT
DONE     CHRETURN
*
* Passes as many of R5 bytes as one buffer has: R0 of them, at R1. When
* none are left, it ends the routine that called it.
PIECE    LTR   R5,R5
         BNP   DONE
         BAL   R14,WINDOW
         CR    R0,R5
         BNH   *+6
         LR    R0,R5
         SR    R5,R0
         L     R2,STRPOS
         AR    R2,R0
         ST    R2,STRPOS
         BR    R8
*
WINDOW   L     R1,STRPOS
         S     R1,STRBASE
         L     R0,STRSIZE
         CLR   R1,R0
         BNL   SHIFT
         SR    R0,R1
         A     R1,STRBUF
         BR    R14
SHIFT    CHSUB
         BAL   R14,WRITEOUT
         SR    R0,R0
         L     R1,STRPOS
         D     R0,=A(PAGESIZE)
         MH    R1,=Y(PAGESIZE)
         ST    R1,STRBASE
         L     R0,=V($HGETPG)
         BAL   R14,EACHPAGE
         LM    R3,R14,0(R11)
         B     WINDOW
*
WRITEOUT CLI   STRDIRTY,0
         BER   R14
         MVI   STRDIRTY,0
         L     R0,=V($HPUTPG)
*
* Calls the routine at R0 for each page of the buffer that the file has.
EACHPAGE CHSUB
         LR    R8,R0
         LM    R3,R5,STRBUF        and its size and position
         AR    R4,R3
         SR    R6,R6
         LR    R7,R5
         D     R6,=A(PAGESIZE)
NEXTPAGE C     R5,STREND
         BNL   DONE
         LR    R1,R3
         LR    R2,R7
         LR    R15,R8
         BALR  R14,R15
         LA    R3,PAGESIZE(,R3)
         A     R5,=A(PAGESIZE)
         LA    R7,1(,R7)
         CR    R3,R4
         BL    NEXTPAGE
         B     DONE
         END
