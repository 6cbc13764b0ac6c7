* The heap, for ALLOCATE and FREE. It grows up from the end of the
* program towards the stack, and shrinks when its last block is freed.
*
* Free blocks that touch are joined. Each is on the list for its class
* of sizes, so neither routine takes longer as the heap fills.
* Others take storage from the same end, so the heap may be in several
* pieces. Each piece ends with a fence: a block in use, of no size.
         COPY  REGS
THIS     EQU   R3                  the block in hand
LENGTH   EQU   R4                  its size
WANTED   EQU   R5
HEAD     EQU   R6                  the word that begins a list
OTHER    EQU   R7
*
BLOCK    DSECT
SIZE     DS    F                   with this header; a multiple of 8
FLAGS    EQU   SIZE+3
ISFREE   EQU   1
FOLLOWS  EQU   2                   the block before it is free
SEAL     DS    0F                  in use: its address, with PATTERN
NEXT     DS    A                   free: the next on its list, or zero
HEADER   EQU   *-BLOCK
LINK     DS    A                   free: the word that points to it
* The last word of a free block repeats its size.
SMALLEST EQU   16
*
EXACT    EQU   256                 each size below this has a class
CLASSES  EQU   EXACT/8+16          and then each power of two
RESERVE  EQU   8192                what is always left for the stack
*
$CHEAP   CSECT
         USING BLOCK,THIS
*
* Takes as many bytes as register 0 says, and clears them. Register 1
* returns their address, which is on a doubleword. It returns zero if
* there is no room, or if no bytes are wanted.
$CALLOC  RTENTER
         LTR   WANTED,R0
         BNP   NOTHING
         C     WANTED,=X'00FFFF00'
         BH    NOTHING
         LA    WANTED,HEADER+7(,WANTED)
         N     WANTED,=F'-8'
         LR    LENGTH,WANTED
         BAL   R14,CLASSIFY
         L     THIS,0(,HEAD)
TRY      LTR   THIS,THIS
         BZ    LARGER
         C     WANTED,SIZE
         BL    FOUND               ISFREE makes an equal size higher
         L     THIS,NEXT
         B     TRY
LARGER   SR    R1,R1
         TRT   4(4*CLASSES,HEAD),NONZERO
         BZ    GROW
         N     R1,=F'-4'
         L     THIS,0(,R1)
FOUND    LR    R2,THIS
         BAL   R14,UNLINK
         L     LENGTH,SIZE
         N     LENGTH,=F'-8'
         SR    LENGTH,WANTED
         CH    LENGTH,=Y(SMALLEST)
         BL    WHOLE
         AR    THIS,WANTED
         BAL   R14,ENLIST
         SR    THIS,WANTED
         B     TAKE
WHOLE    AR    WANTED,LENGTH
         LA    R1,0(WANTED,THIS)
         NI    FLAGS-BLOCK(R1),255-FOLLOWS
         B     TAKE
*
GROW     SR    R2,R2
         RTCALL $CPUSH
         SR    R1,R0
         SH    R1,=Y(RESERVE)
         CR    R1,WANTED
         BL    NOTHING
         BAL   R8,TESTEND
         LR    R2,WANTED
         L     THIS,FENCE
         BE    EXTEND
         LR    THIS,R1             a new piece
         LA    R2,HEADER(,R2)
EXTEND   RTCALL $CTAKE
         LA    R1,0(WANTED,THIS)
         BAL   R14,SETFENCE
*
TAKE     ST    WANTED,SIZE
         LR    R0,THIS
         X     R0,PATTERN
         ST    R0,SEAL
         LA    R1,HEADER(,THIS)
         LR    R2,R1
         SH    WANTED,=Y(HEADER+1)
CLEAR    CH    WANTED,=H'256'
         BL    LASTPART
         XC    0(256,R2),0(R2)
         LA    R2,256(,R2)
         SH    WANTED,=H'256'
         B     CLEAR
LASTPART EX    WANTED,ZEROS
         B     LEAVE
ZEROS    XC    0(0,R2),0(R2)
NOTHING  SR    R1,R1
LEAVE    RTLEAVE
*
* Gives back the bytes that register 1 addresses. The condition code
* is zero if all is well, minus if $CALLOC did not give that address or
* has had it back, and plus if the bytes after them are overwritten.
$CFREE   RTENTER
         LR    THIS,R1
         SH    THIS,=Y(HEADER)
         LA    R0,7
         NR    R0,THIS
         BNZ   UNKNOWN
         CL    THIS,FENCE
         BNL   UNKNOWN
         LR    R0,THIS
         X     R0,PATTERN
         C     R0,SEAL
         BNE   UNKNOWN
         L     LENGTH,SIZE
         N     LENGTH,=F'-8'
         BZ    UNKNOWN
         LA    OTHER,0(LENGTH,THIS)
         CL    OTHER,FENCE
         BH    DAMAGED
         TM    FLAGS-BLOCK(OTHER),ISFREE
         BO    JOINNEXT
         LR    R0,OTHER
         X     R0,PATTERN
         C     R0,SEAL-BLOCK(,OTHER)
         BNE   DAMAGED
         B     JOINLAST
JOINNEXT L     WANTED,SIZE-BLOCK(,OTHER)
         N     WANTED,=F'-8'
         LA    R1,0(WANTED,OTHER)
         CL    R1,FENCE
         BH    DAMAGED
         SH    R1,=H'4'
         C     WANTED,0(,R1)
         BNE   DAMAGED
         LR    R2,OTHER
         BAL   R14,UNLINK
         AR    LENGTH,WANTED
JOINLAST XC    SEAL(4),SEAL
         TM    FLAGS,FOLLOWS
         BZ    JOINED
         LR    R1,THIS
         SH    R1,=H'4'
         S     THIS,0(,R1)
         A     LENGTH,0(,R1)
         LR    R2,THIS
         BAL   R14,UNLINK
JOINED   LA    R0,0(LENGTH,THIS)
         C     R0,FENCE
         BNE   KEEP
         BAL   R8,TESTEND
         BNE   KEEP
         LCR   R2,LENGTH
         RTCALL $CTAKE
         LR    R1,THIS
         BAL   R14,SETFENCE
         B     FREED
KEEP     BAL   R14,ENLIST
FREED    SR    R15,R15
         B     TELL
UNKNOWN  LH    R15,=H'-1'
         B     TELL
DAMAGED  LA    R15,1
TELL     LTR   R15,R15
         RTLEAVE
*
* Tests whether the last piece ends where the free storage begins,
* which register 1 then addresses. Returns by register 8.
TESTEND  SR    R2,R2
         RTCALL $CTAKE
         L     R2,FENCE
         LA    R2,HEADER(,R2)
         CR    R2,R1
         BR    R8
*
* Ends the last piece at the address in register 1.
SETFENCE ST    R1,FENCE
         XC    SIZE-BLOCK(4,R1),SIZE-BLOCK(R1)
         LR    R0,R1
         X     R0,PATTERN
         ST    R0,SEAL-BLOCK(,R1)
         BR    R14
*
* Makes THIS a free block of LENGTH bytes.
ENLIST   LR    R8,R14
         LA    R0,ISFREE(,LENGTH)
         ST    R0,SIZE
         LA    R1,0(LENGTH,THIS)
         OI    FLAGS-BLOCK(R1),FOLLOWS
         SH    R1,=H'4'
         ST    LENGTH,0(,R1)
         BAL   R14,CLASSIFY
         L     R1,0(,HEAD)
         ST    THIS,0(,HEAD)
         ST    R1,NEXT
         ST    HEAD,LINK
         LTR   R1,R1
         BZR   R8
         LA    R0,NEXT
         ST    R0,LINK-BLOCK(,R1)
         BR    R8
*
* Takes the block that register 2 addresses off its list.
UNLINK   L     R1,LINK-BLOCK(,R2)
         L     R2,NEXT-BLOCK(,R2)
         ST    R2,0(,R1)
         LTR   R2,R2
         BZR   R14
         ST    R1,LINK-BLOCK(,R2)
         BR    R14
*
* Points HEAD at the list for blocks of LENGTH bytes.
CLASSIFY LR    HEAD,LENGTH
         SRL   HEAD,1
         CH    LENGTH,=Y(EXACT)
         BL    INDEXED
         LA    HEAD,EXACT/2
         LA    R0,2*EXACT
DOUBLE   CR    LENGTH,R0
         BL    INDEXED
         LA    HEAD,4(,HEAD)
         AR    R0,R0
         B     DOUBLE
INDEXED  LA    HEAD,LISTS(HEAD)
         BR    R14
*
FENCE    DC    A(0)                that of the last piece
PATTERN  DC    X'A5C3965A'
LISTS    DC    (CLASSES)A(0)
         DC    (CLASSES)A(0)       for TRT to run on into
NONZERO  DC    X'00',255X'01'
         END
