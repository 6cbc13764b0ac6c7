         TITLE 'The work file of a sort'
* The runs lie end to end, each behind a word with its length. To merge
* some, the sort's storage is shared among them: each has a STREAM, its
* next ITEM and a buffer. SRTLIST keeps those items in order. While
* there are too many runs for one merge, each pass adds fewer and longer
* ones at the end of the file.
         COPY  CHDEFS
WIDEST   EQU   32                  runs in one merge
$HRUNS   CHMODULE
         ENTRY $HSPILL,$HMERGE,$HREFILL
         USING STREAM,R9
         USING ITEM,R8
*
* Writes SRTLIST as a run.
$HSPILL  CHPROC
         CLC   SRTRUNS,=F'0'
         BNE   OPENED
         RTCALL $HSOPEN
         MVC   SRTFIRST,=A(PAGESIZE)
OPENED   BAL   R7,BEGINRUN
SPILL    BAL   R7,PUTFIRST
         B     SPILL
*
* Merges until one merge will do, and begins that.
$HMERGE  CHPROC
         L     R0,SRTITEM
         A     R0,=A(STRLEN+PAGESIZE+8)
         SR    R4,R4
         L     R5,SRTSIZE
         DR    R4,R0               R5 runs can be merged at once
         C     R5,=A(WIDEST)
         BNH   PASS
         LA    R5,WIDEST
PASS     L     R4,SRTRUNS
         CR    R4,R5
         BNH   LASTPASS
         XC    SRTRUNS,SRTRUNS
GROUP    LR    R0,R5
         CR    R0,R4
         BNH   *+6
         LR    R0,R4
         SR    R4,R0
         BAL   R14,PRIME
         BAL   R14,COPYRUN
         LTR   R4,R4
         BNZ   GROUP
         B     PASS
LASTPASS LR    R0,R4
         BAL   R14,PRIME
DONE     CHRETURN
*
* The item at R1 has been taken from SRTLIST. Reads the next of its run
* in its place, and puts that in the list. An earlier run has a lower
* address, and wins a tie.
$HREFILL CHPROC
         LR    R8,R1
         LR    R9,R1
         S     R9,=A(STRLEN)
         CLC   STRPOS,STREND
         BNL   DONE
         LA    R0,L'ITMLEN
         LR    R1,R9
         LA    R2,ITMLEN
         RTCALL $HGET
         L     R0,ITMLEN
         A     R0,SRTKEYL
         LR    R1,R9
         LA    R2,ITMKEY
         RTCALL $HGET
         L     R4,SRTKEYL
         BCTR  R4,0
         C     R4,=F'255'
         BNH   *+8
         LA    R4,255
         LR    R1,R8
         LA    R2,SRTLIST
ONWARD   LR    R3,R2
         L     R2,0(,R3)
         LTR   R2,R2
         BZ    INSERT
         EX    R4,COMPARE
         BH    ONWARD
         BL    INSERT
         RTCALL $HORDER
         BNE   *+6
         CR    R1,R2
         BH    ONWARD
INSERT   ST    R2,ITMLINK
         ST    R8,0(,R3)
         B     DONE
*
* Begins to merge the next R0 runs.
PRIME    CHSUB
         LR    R3,R0
         LA    R1,FCBSTR
         RTCALL $HFLUSH
         SR    R4,R4
         L     R5,SRTSIZE
         DR    R4,R3
         N     R5,=F'-8'           the share of each
         SR    R6,R6
         LR    R7,R5
         S     R7,SRTITEM
         S     R7,=A(STRLEN)
         D     R6,=A(PAGESIZE)
         MH    R7,=Y(PAGESIZE)
         L     R9,SRTAREA
NEXTRUN  LA    R8,STRLEN(,R9)
         LR    R6,R8
         A     R6,SRTITEM
         STM   R6,R7,STRBUF
         MVC   STREND,FCBSTR+STREND-STREAM
         LR    R1,R9
         L     R2,SRTFIRST
         RTCALL $HSEEK
         LA    R0,L'ITMLEN
         LR    R1,R9
         LA    R2,ITMLEN
         RTCALL $HGET
         L     R0,SRTBYTES
         A     R0,ITMLEN
         ST    R0,SRTBYTES
         L     R0,STRPOS
         A     R0,ITMLEN
         ST    R0,STREND
         ST    R0,SRTFIRST
         LR    R1,R8
         RTCALL $HREFILL
         AR    R9,R5
         BCT   R3,NEXTRUN
         B     DONE
*
* Writes all that is being merged as a run.
COPYRUN  CHSUB
         BAL   R7,BEGINRUN
COPY     BAL   R7,PUTFIRST
         LR    R1,R8
         RTCALL $HREFILL
         B     COPY
*
* Counts a run, and writes its length.
BEGINRUN L     R1,SRTRUNS
         LA    R1,1(,R1)
         ST    R1,SRTRUNS
         LA    R0,L'SRTBYTES
         LA    R1,FCBSTR
         LA    R2,SRTBYTES
         RTCALL $HPUT
         XC    SRTBYTES,SRTBYTES
         BR    R7
*
* Takes the first item from SRTLIST, at R8, and writes it. If there is
* none, it ends the routine that called it.
PUTFIRST L     R8,SRTLIST
         LTR   R8,R8
         BZ    DONE
         MVC   SRTLIST,ITMLINK
         LA    R0,L'ITMLEN
         A     R0,SRTKEYL
         A     R0,ITMLEN
         LA    R1,FCBSTR
         LA    R2,ITMLEN
         RTCALL $HPUT
         BR    R7
*
COMPARE  CLC   ITMKEY-ITEM(0,R1),ITMKEY-ITEM(R2)
         END
