         TITLE 'The trees of keyed files'
* Each key has a B+ tree, whose leaves have an entry for each record.
* An entry of a higher node has a key that nothing below it exceeds; but
* the last entry of such a node takes whatever is left. No node is
* empty, and none is merged with another until it would be.
*
* R9 addresses the KEY, and FCBKEY has a value of it. An entry that is
* given in R1 stays there until two more pages have been asked for.
         COPY  CHDEFS
DEEPEST  EQU   16
*
NODE     DSECT
COUNT    DS    H
UPPER    DS    X                   not zero, except in a leaf
         DS    X
ENTRIES  EQU   *
ROOM     EQU   PAGESIZE-(*-NODE)
*
* A node on the way down from the root.
STEP     DSECT
PAGE     DS    F
INDEX    DS    F
STEPLEN  EQU   *-STEP
*
$HTREE   CHMODULE
         ENTRY $HLOOKUP,$HBEFORE,$HLAST,$HINSERT,$HREMOVE
         USING KEY,R9
         USING STEP,R8
         USING NODE,R7
WIDTH    EQU   R6                  of an entry
*
* Gives in R1 the first entry whose first R1 bytes are not less than
* those of FCBKEY; or, if R0 is not zero, are greater. If there is none,
* the condition code is zero.
$HLOOKUP CHPROC
         BAL   R5,DESCEND
         BZ    NONE
CLIMB    CH    R0,COUNT
         BL    DOWN
         BAL   R14,UP
         BL    NONE
         RTCALL $HFETCH
         LR    R7,R1
         L     R1,INDEX
         LA    R0,1(,R1)
         B     CLIMB
DOWN     BAL   R14,LOCATE
         CLI   UPPER,0
         BE    FOUND
         L     R2,0(,R1)
         RTCALL $HFETCH
         LR    R7,R1
         SR    R0,R0
         B     DOWN
NONE     SR    R1,R1
FOUND    LTR   R1,R1
DONE     CHRETURN
*
* Gives the entry before the one that $HLOOKUP would give, or the last
* if that would give none.
$HBEFORE CHPROC
         BAL   R5,DESCEND
         BZ    NONE
RETREAT  S     R0,=F'1'
         BNM   LASTDOWN
         BAL   R14,UP
         BL    NONE
         RTCALL $HFETCH
         LR    R7,R1
         L     R0,INDEX
         B     RETREAT
LASTDOWN BAL   R14,LOCATE
         CLI   UPPER,0
         BE    FOUND
         L     R2,0(,R1)
         RTCALL $HFETCH
         LR    R7,R1
         LH    R0,COUNT
         BCTR  R0,0
         B     LASTDOWN
*
* Gives the last entry, in the same way. FCBKEY is lost.
$HLAST   CHPROC
         MVI   FCBKEY,X'FF'        nothing is greater in one byte
         LA    R0,1
         LR    R1,R0
         BAL   R5,DESCEND
         BZ    NONE
         BCTR  R0,0
         B     DOWN
*
* Adds FCBENTRY, which is lost. A node always has room for one more
* entry, and is split when it has taken that.
$HINSERT CHPROC
         BAL   R5,PLACE
         BNZ   ADD
         BAL   R5,NEWROOT
ADD      BAL   R5,OPENUP
         LA    R4,SPILL
         LR    R1,R3
         LR    R0,R2
         CBLONG MVC,R4,R1,R0
         LA    R1,FCBENTRY
         LR    R0,WIDTH
         CBLONG MVC,R3,R1,R0
         LA    R4,SPILL
         CBLONG MVC,R3,R4,R2
         LH    R4,COUNT
         LA    R4,1(,R4)
         STH   R4,COUNT
         LA    R3,0(R3,WIDTH)
         SR    R3,R7
         C     R3,=A(PAGESIZE)
         BNH   DONE
*
* The first entries go to a new page: half, or all but one when the keys
* seem to be coming in order.
         BCTR  R4,0
         C     R4,INDEX
         BE    *+8
         SRL   R4,1
         RTCALL $HNEWPG
         ST    R2,FCBENTRY
         MVC   0(ENTRIES-NODE,R1),NODE
         STH   R4,COUNT-NODE(,R1)
         LH    R5,COUNT
         SR    R5,R4
         STH   R5,COUNT
         LA    R1,ENTRIES-NODE(,R1)
         LA    R3,ENTRIES
         MH    R4,WIDE
         CBLONG MVC,R1,R3,R4
         SR    R1,WIDTH
         LH    R2,KEYSIZE
         BCTR  R2,0
         EX    R2,TAKEKEY
         LA    R1,ENTRIES
         MH    R5,WIDE
         CBLONG MVC,R1,R3,R5
         L     R3,PAGE
         BAL   R14,UP
         BNL   ADD
         BAL   R5,NEWROOT
         MVI   UPPER,1
         MVI   COUNT+1,1
         ST    R3,ENTRIES
         B     ADD
*
* Takes out the entry for FCBKEY, which must be there.
$HREMOVE CHPROC
         BAL   R5,PLACE
TAKEOUT  BAL   R5,OPENUP
         LA    R1,0(R3,WIDTH)
         SR    R2,WIDTH
         CBLONG MVC,R3,R1,R2
         LH    R4,COUNT
         BCT   R4,REMAINS
         L     R2,PAGE
         RTCALL $HFREEPG
         BAL   R14,UP
         BNL   TAKEOUT
         LH    R1,KEYWORD
         ST    R4,LBLROOTS-4(R1)
         B     DONE
REMAINS  STH   R4,COUNT
         B     DONE
*
* These routines share their caller's registers, and return by R5.
*
* Goes down to the leaf in which the whole of FCBKEY belongs.
PLACE    SR    R0,R0
         LH    R1,KEYSIZE
*
* Goes down to a leaf, for R0 and R1 as in $HLOOKUP. R0 is the index in
* it, perhaps its count. The condition code is zero if there is no tree.
DESCEND  LR    R3,R0
         LR    R4,R1
         BCTR  R4,0
         LH    WIDTH,KEYSIZE
         LA    WIDTH,L'ENTPLACE+3(,WIDTH)
         N     WIDTH,=F'-4'
         STH   WIDTH,WIDE
         LA    R8,PATH
         LH    R1,KEYWORD
         L     R2,LBLROOTS-4(R1)
         LTR   R2,R2
         BZR   R5
LEVEL    ST    R2,PAGE
         RTCALL $HFETCH
         LR    R7,R1
         SR    R0,R0               the index lies from R0 to R2
         LH    R2,COUNT
         CLI   UPPER,0
         BE    HALVE
         BCTR  R2,0
HALVE    CR    R0,R2
         BNL   SETTLED
         LR    R15,R0
         AR    R15,R2
         SRL   R15,1
         LR    R1,R15
         MH    R1,WIDE
         AR    R1,R7
         EX    R4,COMPARE
         BL    HIGHER
         BH    LOWER
         LTR   R3,R3
         BNZ   HIGHER
LOWER    LR    R2,R15
         B     HALVE
HIGHER   LA    R0,1(,R15)
         B     HALVE
SETTLED  ST    R0,INDEX
         CLI   UPPER,0
         BE    LEAF
         BAL   R14,LOCATE
         L     R2,0(,R1)
         LA    R8,STEPLEN(,R8)
         B     LEVEL
LEAF     LTR   R7,R7
         BR    R5
*
* Begins to change the node of this step. R3 is the entry at its index,
* and R2 counts the bytes of that and those after it.
OPENUP   L     R2,PAGE
         RTCALL $HALTER
         LR    R7,R1
         L     R0,INDEX
         BAL   R14,LOCATE
         LR    R3,R1
         LH    R2,COUNT
         SR    R2,R0
         MH    R2,WIDE
         BR    R5
*
* Puts an empty node at the top, as the only step.
NEWROOT  RTCALL $HNEWPG
         LR    R7,R1
         LH    R1,KEYWORD
         ST    R2,LBLROOTS-4(R1)
         LA    R8,PATH
         SR    R0,R0
         ST    R2,PAGE
         ST    R0,INDEX
         BR    R5
*
* Goes back a step, whose page is R2. The code is low if there is none.
UP       S     R8,=A(STEPLEN)
         L     R2,PAGE
         C     R8,=A(PATH)
         BR    R14
*
* Gives in R1 the entry whose index is R0.
LOCATE   LR    R1,R0
         MH    R1,WIDE
         LA    R1,ENTRIES(R1)
         BR    R14
*
COMPARE  CLC   ENTRIES-NODE+L'ENTPLACE(0,R1),FCBKEY
TAKEKEY  MVC   FCBKEY(0),ENTKEY-ENTRY(R1)
         LTORG
WIDE     DS    H                   WIDTH, to multiply by
PATH     DS    (DEEPEST*2)F
SPILL    DS    XL(ROOM)
         END
