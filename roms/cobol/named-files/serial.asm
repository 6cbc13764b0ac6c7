         TITLE 'Sequential files of records'
* The records lie end to end. Each of a VARYING file stands behind a
* word, whose first half has the length of the two together.
         COPY  CHDEFS
WORDLEN  EQU   4
$HSERIAL CHMODULE
         DC    V($HSOPEN,$HSCLOSE,$HSSAVE,$HSSTALE)
         DC    A(WRITE,NEXT,REWRITE)
         USING STREAM,R9
*
WRITE    CHPROC
         LA    R9,FCBSTR
         TM    FCBOPT,VARYING
         BZ    PUTDATA
         L     R2,FCBLEN
         LA    R2,WORDLEN(,R2)
         LR    R0,R2
         A     R0,STRPOS
         C     R0,=A(MOSTSIZE)
         BH    FULL                a word never stands alone
         SLL   R2,16
         ST    R2,WORD
         LA    R0,WORDLEN
         LR    R1,R9
         LA    R2,WORD
         RTCALL $HPUT
PUTDATA  L     R0,FCBLEN
         LR    R1,R9
         L     R2,FCBREC
         RTCALL $HPUT
         CHRETURN
FULL     CHLEAVE 34
*
* A record of a length that the program does not allow is status 04.
NEXT     CHPROC
         LA    R9,FCBSTR
         L     R3,FCBLONG          the record's length in the file
         TM    FCBMODE,REVERSED
         BO    BACKWARD
         CLC   STRPOS,STREND
         BL    FORWARD
         RTCALL $HMORE
         BNL   ATEND
FORWARD  L     R2,STRPOS
         CHSHARED $HGUARD
         TM    FCBOPT,VARYING
         BZ    BOUND
         LA    R0,WORDLEN
         LR    R1,R9
         LA    R2,WORD
         RTCALL $HGET
         L     R3,WORD
         SRL   R3,16
         S     R3,=A(WORDLEN)
         BM    WORDLESS
         CLC   WORD+2(2),=H'0'
         BNE   WORDLESS
         LR    R0,R3
         A     R0,STRPOS
         C     R0,STREND
         BH    WORDLESS
BOUND    L     R0,STREND
         S     R0,STRPOS
         CLR   R3,R0
         BNH   *+6
         LR    R3,R0
         L     R4,STRPOS           where the next READ starts
         AR    R4,R3
GETDATA  MVC   FCBLAST,STRPOS
         ST    R3,FCBLASTL
         C     R3,FCBSHORT
         BL    MISFIT
         C     R3,FCBLONG
         BNH   FITS
         L     R3,FCBLONG
MISFIT   MVC   FCBSTAT,=C'04'
FITS     ST    R3,FCBLEN
         LR    R0,R3
         LR    R1,R9
         L     R2,FCBREC
         RTCALL $HGET
         ST    R4,STRPOS
         CHRETURN
*
BACKWARD L     R5,STRPOS
         S     R5,=A(PAGESIZE+1)
         BM    ATEND
         SR    R4,R4
         DR    R4,R3
         LA    R3,1(,R4)           less than a record only at the end
         L     R4,STRPOS
         SR    R4,R3
         LR    R2,R4
         CHSHARED $HGUARD
         ST    R4,STRPOS
         B     GETDATA
ATEND    CHLEAVE 10
WORDLESS L     R2,STRPOS
         S     R2,=A(WORDLEN)
         CHASK W
         RTCALL $HBREAK
*
REWRITE  CHPROC
         LA    R9,FCBSTR
         CLC   FCBLEN,FCBLASTL
         BNE   RESIZED
         L     R2,FCBLAST
         TM    FCBOPT,VARYING
         BZ    *+8
         S     R2,=A(WORDLEN)
         CHSHARED $HGUARD
         MVC   STRPOS,FCBLAST
         B     PUTDATA
RESIZED  CHLEAVE 44
*
WORD     DS    F
         END
