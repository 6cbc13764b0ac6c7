         TITLE 'The records of keyed files'
* Each record has a slot, known by its position, which it keeps for
* life. A slot may go on from one page into the next.
*
* R8 addresses the file's SHAPE.
         COPY  CHDEFS
$HSLOTS  CHMODULE
         ENTRY $HLOAD,$HSTORE,$HNEWSL,$HFREESL
         USING SHAPE,R8
*
* Reads the slot at position R2 into FCBOLD, and notes it in FCBSLOT.
$HLOAD   CHPROC
         ST    R2,FCBSLOT
         L     R4,FCBOLD
         L     R5,SHPSLOT
         L     R9,=V($HFETCH)
         BAL   R14,BEGIN
LOADMORE BAL   R3,PIECE
         CBLONG MVC,R4,R1,R0
         B     LOADMORE
*
* Writes FCBNEW in the slot at FCBSLOT.
$HSTORE  CHPROC
         L     R4,FCBNEW
         L     R5,SHPSLOT
         L     R9,=V($HALTER)
         BAL   R14,BEGIN
STORMORE BAL   R3,PIECE
         CBLONG MVC,R1,R4,R0
         B     STORMORE
*
* Finds a vacant slot, for FCBSLOT.
$HNEWSL  CHPROC
         MVC   FCBSLOT,LBLSLOTS
         CLC   LBLSLOTS,=F'0'
         BE    UNUSED
         BAL   R3,LINKWORD
         MVC   LBLSLOTS,0(R1)
         B     DONE
UNUSED   L     R3,LBLNEXT
         A     R3,SHPSLOT
         C     R3,LBLLIMIT
         BNH   TAKE
         CLC   LBLLIMIT,LBLEND
         BE    *+10                no page of a tree has come between
         MVC   LBLNEXT,LBLEND
         RTCALL $HGROW
         MVC   LBLLIMIT,LBLEND
         B     UNUSED
TAKE     MVC   FCBSLOT,LBLNEXT
         ST    R3,LBLNEXT
DONE     CHRETURN
*
* Frees the slot at FCBSLOT.
$HFREESL CHPROC
         BAL   R3,LINKWORD
         MVC   0(L'LBLSLOTS,R1),LBLSLOTS
         MVC   LBLSLOTS,FCBSLOT
         B     DONE
*
* Gives in R1 the first word of the slot, which chains the free ones.
LINKWORD LA    R5,L'LBLSLOTS
         L     R9,=V($HALTER)
         BAL   R14,BEGIN
*
* Passes as many of R5 bytes as one page has: R0 of them, at R1. R9 is
* the routine that gives pages. When no bytes are left, it ends the
* routine that called it.
PIECE    LTR   R5,R5
         BZ    DONE
         LR    R2,R7
         LR    R15,R9
         BALR  R14,R15
         AR    R1,R6
         LA    R0,PAGESIZE
         SR    R0,R6
         CR    R0,R5
         BNH   *+6
         LR    R0,R5
         SR    R5,R0
         SR    R6,R6
         LA    R7,1(,R7)
         BR    R3
*
* R7 is the page of FCBSLOT, and R6 its offset in that.
BEGIN    SR    R6,R6
         L     R7,FCBSLOT
         D     R6,=A(PAGESIZE)
         BR    R14
         END
