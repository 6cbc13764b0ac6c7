         TITLE 'SORT and MERGE'
* Records are gathered in three quarters of the free storage, and sorted
* as they come by merging linked lists. Whenever that storage is full,
* they go to the work file as a run; $HRUNS then merges those.
*
* Records with equal keys stay in the order released, so a MERGE is a
* sort of its files one after another.
         COPY  CHDEFS
$HSORTER CHMODULE
         ENTRY $HORDER
*
* Begins a sort. R0 has the length of the key, FCBFEED its address, and
* R2 the file's description.
$HBEGIN  CHENTRY
         LR    R3,R0
         LR    R4,R2
         BAL   R14,FINISH          a sort that was left by GO TO
         MVC   FCBDESC,0(R4)
         MVC   SRTKEY,FCBFEED
         ST    R3,SRTKEYL
         A     R3,FCBLONG
         LA    R3,ITMKEY-ITEM+7(,R3)
         N     R3,=F'-8'
         ST    R3,SRTITEM
         CHROOM
         SRA   R1,5
         MH    R1,=H'24'
         ST    R1,SRTSIZE
         LR    R2,R1
         SRA   R1,1                a merge needs two runs
         S     R1,=A(STRLEN+PAGESIZE+8)
         CR    R1,R3
         BL    NOROOM
         RTCALL $CPUSH
         ST    R1,SRTAREA
         ST    R1,SRTNEXT
         XC    SRTLIST(SRTBINS+L'SRTBINS-SRTLIST),SRTLIST
         MVI   FCBMODE,OUTPUT
         MVI   FCBOPEN,OUTPUT
         MVI   FCBSTATE,0
DONE     CHLEAVE 00
NOROOM   CHLEAVE 91
*
* RELEASE. R2 has the record's length.
$HRELEAS CHENTRY
         CLI   FCBOPEN,OUTPUT
         BNE   NOWRITE
         LR    R3,R2
         C     R3,FCBSHORT
         BL    MISFIT
         C     R3,FCBLONG
         BH    MISFIT
         L     R0,SRTNEXT
         A     R0,SRTITEM
         S     R0,SRTAREA
         C     R0,SRTSIZE
         BNH   *+8
         BAL   R14,SPILL
         L     R2,SRTNEXT
         USING ITEM,R2
         SR    R0,R0
         ST    R0,ITMLINK
         ST    R3,ITMLEN
         LA    R4,ITMKEY
         DROP  R2
         LM    R5,R6,SRTKEY
         LA    R0,L'ITMLEN(R3,R6)
         A     R0,SRTBYTES
         ST    R0,SRTBYTES
         CBLONG MVC,R4,R5,R6
         L     R5,FCBREC
         CBLONG MVC,R4,R5,R3
         LA    R4,3(,R4)
         N     R4,=F'-4'
         ST    R4,SRTNEXT
         LA    R9,SRTBINS          add it, as one is added to a number
CARRY    L     R1,0(,R9)
         LTR   R1,R1
         BZ    SETTLE
         BAL   R8,MERGE
         LA    R9,4(,R9)
         B     CARRY
SETTLE   ST    R2,0(,R9)
         B     DONE
MISFIT   CHLEAVE 44
NOWRITE  CHLEAVE 48
*
* All the records have been released.
$HSORT   CHENTRY
         CLI   FCBOPEN,OUTPUT
         BNE   NOWRITE
         MVI   FCBOPEN,INPUT
         CLC   SRTRUNS,=F'0'
         BNE   FROMRUNS
         BAL   R14,GATHER
         B     DONE
FROMRUNS BAL   R14,SPILL
         RTCALL $HMERGE
         B     DONE
*
* RETURN.
$HYIELD  CHENTRY
         CLI   FCBOPEN,INPUT
         BNE   NOREAD
         L     R1,SRTLIST
         LTR   R1,R1
         BZ    ATEND
         USING ITEM,R1
         MVC   SRTLIST,ITMLINK
         L     R0,ITMLEN
         ST    R0,FCBLEN
         LA    R3,ITMKEY
         DROP  R1
         A     R3,SRTKEYL
         L     R4,FCBREC
         CBLONG MVC,R4,R3,R0
         CLC   SRTRUNS,=F'0'
         BE    DONE
         RTCALL $HREFILL
         B     DONE
ATEND    CHLEAVE 10
NOREAD   CHLEAVE 47
*
* Ends the sort.
$HEND    CHENTRY
         BAL   R14,FINISH
         B     DONE
*
FINISH   CHSUB
         CLI   FCBOPEN,0
         BE    BACK
         MVI   FCBOPEN,0
         L     R2,SRTSIZE
         RTCALL $CPOP
         CLC   SRTRUNS,=F'0'
         BE    BACK
         NI    FCBSTATE,255-CHANGED
         RTCALL $HDISMNT
BACK     CHRETURN
*
* Writes what is in storage as a run.
SPILL    CHSUB
         BAL   R14,GATHER
         RTCALL $HSPILL
         MVC   SRTNEXT,SRTAREA
         CHRETURN
*
* Makes SRTLIST of the bins.
GATHER   CHSUB
         SR    R2,R2
         LA    R9,SRTBINS
         LA    R7,L'SRTBINS/4
NEXTBIN  L     R1,0(,R9)
         LTR   R1,R1
         BZ    *+8
         BAL   R8,MERGE
         LA    R9,4(,R9)
         BCT   R7,NEXTBIN
         ST    R2,SRTLIST
         CHRETURN
*
* Empties the bin at R9, whose list is R1, into the later list R2.
* Changes R0-R6, and returns by R8.
MERGE    XC    0(4,R9),0(R9)
         LA    R3,SRTLIST          the tail of what is merged
         LTR   R2,R2
         BZ    RESTONE
         L     R4,SRTKEYL
         BCTR  R4,0
         C     R4,=F'255'
         BNH   CHOOSE
         LA    R4,255
CHOOSE   EX    R4,COMPARE
         BH    SECOND
         BL    FIRST
         CLC   SRTKEYL,=F'256'
         BNH   FIRST
         RTCALL $HORDER
         BH    SECOND
FIRST    ST    R1,0(,R3)
         LR    R3,R1
         L     R1,0(,R1)
         LTR   R1,R1
         BNZ   CHOOSE
         LR    R1,R2
         B     RESTONE
SECOND   ST    R2,0(,R3)
         LR    R3,R2
         L     R2,0(,R2)
         LTR   R2,R2
         BNZ   CHOOSE
RESTONE  ST    R1,0(,R3)
         L     R2,SRTLIST
         BR    R8
*
* Compares the whole keys of the items at R1 and R2, and keeps those.
$HORDER  CHPROC
         LA    R3,ITMKEY-ITEM(,R1)
         LA    R4,ITMKEY-ITEM(,R2)
         L     R0,SRTKEYL
         CBLONG CLC,R3,R4,R0,STOP=BACK
         CR    R0,R0
         B     BACK
*
COMPARE  CLC   ITMKEY-ITEM(0,R1),ITMKEY-ITEM(R2)
         END
