         TITLE 'The pages of keyed files in storage'
* All keyed files share the frames, which grow to three quarters of the
* free storage. After that the page that was used longest ago gives way,
* so the last few that were asked for always stay where they are.
         COPY  CHDEFS
BUCKETS  EQU   512
FEWEST   EQU   3
*
FRAME    DSECT
OLDER    DS    A                   a ring, in the order of their use
NEWER    DS    A
SYNONYM  DS    A                   the next in its bucket
FILE     DS    A                   or zero
PAGE     DS    F
DIRTY    DS    F                   its first byte
DATA     DS    XL(PAGESIZE)
FRAMELEN EQU   *-FRAME
*
$HCACHE  CHMODULE
         ENTRY $HFETCH,$HALTER,$HGROW,$HNEWPG,$HFREEPG,$HFORGET
         ENTRY $HFRAMES
         USING FRAME,R9
*
* Sees that there are enough frames to work with, or gives status 91.
$HFRAMES CHPROC
         CLC   FRAMES,=F'0'
         BNE   DONE
         CHROOM
         C     R1,=A(FEWEST*FRAMELEN)
         BL    NOROOM
         SRL   R1,2
         ST    R1,RESERVE
         LA    R3,FEWEST
ANOTHER  BAL   R14,ADDFRAME
         BCT   R3,ANOTHER
         B     DONE
NOROOM   CHLEAVE 91
*
* Gives the address of page R2 in R1. Keeps R2, as the next two do.
$HFETCH  CHPROC
         BAL   R8,FIND
GIVE     LA    R1,DATA
DONE     CHRETURN
*
* The same, for a page that is to be changed.
$HALTER  CHPROC
         BAL   R8,FIND
ALTERED  MVI   DIRTY,1
         OI    FCBSTATE,CHANGED
         B     GIVE
*
* Adds a page of zeros to the file: R2 is its number, R1 its address.
$HGROW   CHPROC
GROW     SR    R2,R2
         L     R3,LBLEND
         D     R2,=A(PAGESIZE)
         LR    R2,R3
         L     R0,LBLEND
         A     R0,=A(PAGESIZE)
         ST    R0,LBLEND
         BAL   R14,CLAIM
         LR    R9,R1
CLEAR    XC    DATA(256),DATA
         LA    R3,DATA
         LA    R4,DATA+256
         LA    R0,PAGESIZE-256
         CBLONG MVC,R4,R3,R0
         B     ALTERED
*
* The same, unless the file has a free page.
$HNEWPG  CHPROC
         L     R2,LBLPAGES
         LTR   R2,R2
         BZ    GROW
         BAL   R8,FIND
         MVC   LBLPAGES,DATA
         B     CLEAR
*
* Frees page R2.
$HFREEPG CHPROC
         BAL   R8,FIND
         MVC   DATA(L'LBLPAGES),LBLPAGES
         ST    R2,LBLPAGES
         B     ALTERED
*
* Writes the file's changed pages, and makes its frames the first to be
* used again.
$HFORGET CHPROC
         L     R7,RING+NEWER-FRAME
NEXT     LR    R9,R7
         C     R9,=A(RING)
         BE    DONE
         L     R7,NEWER
         C     R10,FILE
         BNE   NEXT
         BAL   R14,EVICT
         BAL   R14,UNLINK
         LA    R3,RING
         BAL   R14,LINK
         B     NEXT
*
* Points R9 at the frame of page R2, which becomes the newest.
FIND     BAL   R14,BUCKET
         LR    R9,R1
SEARCH   L     R9,SYNONYM
         LTR   R9,R9
         BZ    MISSING
         C     R2,PAGE
         BNE   SEARCH
         C     R10,FILE
         BNE   SEARCH
         BAL   R14,TOUCH
         BR    R8
MISSING  BAL   R14,CLAIM
         LR    R9,R1
         LA    R1,DATA
         RTCALL $HGETPG
         L     R2,PAGE
         BR    R8
*
* Gives in R1 a frame for page R2. Keeps R2.
CLAIM    CHSUB
         LR    R7,R2
         L     R9,RING+NEWER-FRAME
         CLC   FILE,=A(0)
         BE    VACANT
         CHROOM
         S     R1,=A(FRAMELEN)
         C     R1,RESERVE
         BL    FULL
         BAL   R14,ADDFRAME
         L     R9,RING+NEWER-FRAME
         B     VACANT
FULL     BAL   R14,EVICT
VACANT   LR    R2,R7
         ST    R10,FILE
         ST    R2,PAGE
         BAL   R14,BUCKET
         MVC   SYNONYM,SYNONYM-FRAME(R1)
         ST    R9,SYNONYM-FRAME(,R1)
         BAL   R14,TOUCH
         LR    R1,R9
         CHRETURN
*
* Makes a vacant frame, as the oldest.
ADDFRAME CHSUB
         LA    R2,FRAMELEN
         RTCALL $CTAKE
         LR    R9,R1
         XC    FRAME(DATA-FRAME),FRAME
         LA    R3,RING
         BAL   R14,LINK
         ST    R9,FRAMES
         CHRETURN
*
* Makes frame R9 vacant.
EVICT    CHSUB
         L     R10,FILE
         CLI   DIRTY,0
         BE    CLEAN
         LA    R1,DATA
         L     R2,PAGE
         RTCALL $HPUTPG
CLEAN    L     R2,PAGE
         BAL   R14,BUCKET
PRIOR    LR    R3,R1
         L     R1,SYNONYM-FRAME(,R3)
         CR    R1,R9
         BNE   PRIOR
         MVC   SYNONYM-FRAME(4,R3),SYNONYM
         XC    FILE(DATA-FILE),FILE
         CHRETURN
*
* Gives in R1 the bucket of page R2, as if it were a frame.
BUCKET   LA    R1,BUCKETS-1
         NR    R1,R2
         SLL   R1,2
         LA    R1,TABLE-(SYNONYM-FRAME)(R1)
         BR    R14
*
* Makes frame R9 the newest. These three change R3 and R4.
TOUCH    LR    R15,R14
         BAL   R14,UNLINK
         LR    R14,R15
         L     R3,RING+OLDER-FRAME
*
* Puts frame R9 in the ring, next newer than R3.
LINK     L     R4,NEWER-FRAME(,R3)
         STM   R3,R4,OLDER
         ST    R9,NEWER-FRAME(,R3)
         ST    R9,OLDER-FRAME(,R4)
         BR    R14
*
UNLINK   LM    R3,R4,OLDER
         ST    R4,NEWER-FRAME(,R3)
         ST    R3,OLDER-FRAME(,R4)
         BR    R14
*
         LTORG
RING     DC    A(RING,RING)        joins the newest to the oldest
FRAMES   DC    A(0)                not zero once there are any
RESERVE  DS    F                   the storage that is left free
TABLE    DC    (BUCKETS)A(0)
         END
