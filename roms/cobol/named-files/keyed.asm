         TITLE 'Relative and indexed files'
* A relative file is kept as an indexed one whose only key is the record
* number. The file position indicator is a value of the key of
* reference, so no change to the file can spoil it. Under OFFEND it is
* all zeros or all ones, and UNREAD says that no READ has met that end.
*
* R8 addresses the file's SHAPE, and R9 one of its keys.
         COPY  CHDEFS
EQUAL    EQU   8                   masks for START
LESS     EQU   4
GREATER  EQU   2
NOTMORE  EQU   15-GREATER
*
         MACRO
&NAME    KEYPROC
.* A routine of the driver. It begins at the prime key.
&NAME    CHPROC
         L     R8,FCBSHAPE
         LA    R9,SHPKEY
         MEND
*
$HKEYED  CHMODULE
         DC    A(OPEN,CLOSE,SAVE,DROP,WRITE,NEXT,REWRITE)
         DC    A(READ,DELETE,START,PREVIOUS)
         USING SHAPE,R8
         USING KEY,R9
*
OPEN     KEYPROC
         RTCALL $HFRAMES
         LA    R1,FCBBUF
         LA    R1,PAGESIZE(,R1)
         ST    R1,FCBNEW
         A     R1,SHPSLOT
         ST    R1,FCBOLD
         ST    R9,FCBREF
         XC    FCBPLACE,FCBPLACE
         OI    FCBSTATE,UNREAD+OFFEND
         LA    R3,LBLSHAPE
         LH    R4,SHPSIZE
         RTCALL $HMOUNT
         BZ    COMPARE
         CBLONG MVC,R3,R8,R4
DONE     CHRETURN
COMPARE  CBLONG CLC,R3,R8,R4,STOP=CONFLICT
         B     DONE
CONFLICT MVC   FCBSTAT,=C'39'
         RTCALL $HREFUSE
*
CLOSE    CHPROC
         RTCALL $HFORGET
         RTCALL $HDISMNT
         B     DONE
*
SAVE     CHPROC
         L     R3,=V($HPUTPG)
         B     LABEL
DROP     CHPROC
         L     R3,=V($HGETPG)
LABEL    RTCALL $HFORGET
         LA    R1,FCBBUF
         SR    R2,R2
         LR    R15,R3
         BALR  R14,R15
         L     R2,LBLEND
         B     DONE
*
* Going forward, R0 is not zero if the record at FCBPLACE is passed
* over; going back, if it is taken. R3 is the end that lies ahead.
PREVIOUS KEYPROC
         SR    R3,R3
         BAL   R14,STEP
         RTCALL $HBEFORE
         B     STEPPED
NEXT     KEYPROC
         LA    R3,X'FF'
         BAL   R14,STEP
         X     R0,=F'1'
         RTCALL $HLOOKUP
STEPPED  BZ    ATEND
         TM    FCBOPT,RELATIVE
         BZ    DELIVER
         CLC   ENTKEY-ENTRY(4,R1),FCBMOST
         BNH   DELIVER
         CHLEAVE 14
ATEND    STC   R3,FCBPLACE
         MVC   FCBPLACE+1(KEYROOM-1),FCBPLACE
         OI    FCBSTATE,OFFEND
         NI    FCBSTATE,255-ASTRAY-UNREAD
         CHLEAVE 10
*
* Gives R0 and R1 for $HBEFORE, and the key of reference.
STEP     L     R9,FCBREF
         MVC   FCBKEY,FCBPLACE
         LH    R1,KEYSIZE
         LA    R0,1
         TM    FCBSTATE,OFFEND
         BO    OUTSIDE
         TM    FCBSTATE,UNREAD
         BOR   R14
         SR    R0,R0
         BR    R14
OUTSIDE  EX    R3,WHICHEND
         BNER  R14
         TM    FCBSTATE,UNREAD
         BO    ATEND
         NI    FCBSTATE,255-ASTRAY
         CHLEAVE 46
*
READ     KEYPROC
         LA    R3,X'FF'
         BAL   R14,ARGUMENT
         BAL   R14,FIND
         BNE   NOTFOUND
DELIVER  L     R2,ENTPLACE-ENTRY(,R1)
         CHSHARED $HGUARD
         BAL   R14,POSITION
         NI    FCBSTATE,255-UNREAD
         L     R2,ENTPLACE-ENTRY(,R1)
         RTCALL $HLOAD
         LR    R6,R3
         L     R3,FCBOLD
         MVC   FCBNUM,4(R3)
         L     R0,0(,R3)
         ST    R0,FCBLEN
         A     R3,SHPHEAD
         L     R4,FCBREC
         CBLONG MVC,R4,R3,R0
         CLC   KEYLEN,KEYSIZE
         BE    DONE
         MVC   FCBKEY,FCBPLACE     has the next record the same key?
         LH    R1,KEYSIZE
         LTR   R0,R6
         BZ    BEHIND
         RTCALL $HLOOKUP
         B     NEIGHBOR
BEHIND   RTCALL $HBEFORE
NEIGHBOR LH    R2,KEYLEN
         BAL   R14,MATCH
         BNE   DONE
         MVC   FCBSTAT,=C'02'
         B     DONE
*
START    KEYPROC
         LR    R4,R2
         SRDL  R0,8
         SRL   R1,24
         LR    R3,R1
         BAL   R14,ARGUMENT
         LTR   R4,R4
         BNZ   RELATE
         LA    R4,1                FIRST or LAST
         MVI   FCBKEY,0
         C     R3,=A(NOTMORE)
         BNE   RELATE
         MVI   FCBKEY,X'FF'
RELATE   LR    R1,R4
         SR    R0,R0
         C     R3,=A(LESS)
         BE    BACKWARD
         LA    R0,1
         C     R3,=A(NOTMORE)
         BE    BACKWARD
         C     R3,=A(GREATER)
         BE    *+6
         SR    R0,R0
         RTCALL $HLOOKUP
         BZ    NOTFOUND
         C     R3,=A(EQUAL)
         BNE   STARTED
         LR    R2,R4
         BAL   R14,MATCH
         BNE   NOTFOUND
STARTED  BAL   R14,POSITION
         OI    FCBSTATE,UNREAD
         B     DONE
BACKWARD RTCALL $HBEFORE
         BNZ   STARTED
NOTFOUND CHLEAVE 23
*
WRITE    KEYPROC
         L     R0,LBLEND
         A     R0,SHPSLOT
         C     R0,=A(MOSTSIZE-(1024*PAGESIZE))  the trees may grow too
         BH    BOUNDARY
         TM    FCBOPT,RELATIVE
         BO    NUMBERED
         BAL   R14,PREPARE
         TM    FCBOPT,INORDER
         BZ    VETALL
         BAL   R14,NEWIMAGE
         BAL   R14,FIND
         LTR   R1,R1
         BZ    VETALL
DISORDER CHLEAVE 21
NUMBERED TM    FCBOPT,INORDER
         BZ    INRANGE
         RTCALL $HLAST
         BZ    *+8
         L     R1,ENTKEY-ENTRY(,R1)
         A     R1,=F'1'
         ST    R1,FCBNUM
INRANGE  L     R1,FCBNUM
         BCTR  R1,0
         CL    R1,FCBMOST
         BNL   BOUNDARY
         BAL   R14,PREPARE
VETALL   LA    R0,VET
         BAL   R14,EACHKEY
         RTCALL $HNEWSL
         RTCALL $HSTORE
         LA    R0,ENTER
         BAL   R14,EACHKEY
         L     R2,FCBSLOT
         CHSHARED $HSEIZE
         B     DONE
BOUNDARY CHLEAVE 24
*
REWRITE  KEYPROC
         BAL   R14,TARGET
         BAL   R14,SAMEKEY
         BNE   DISORDER
         LA    R0,VETMOVE
         BAL   R14,EACHKEY
         RTCALL $HSTORE
         LA    R0,MOVE
         BAL   R14,EACHKEY
         B     DONE
*
DELETE   KEYPROC
         BAL   R14,TARGET
         LA    R0,STRIKE
         BAL   R14,EACHKEY
         RTCALL $HFREESL
         L     R2,FCBSLOT
         CHSHARED $HVANISH
         B     DONE
*
* Makes the new slot, and finds the old one that a REWRITE or a DELETE
* means. In sequential access that is the one just read, which another
* connector may have changed since.
TARGET   CHSUB
         BAL   R14,PREPARE
         L     R1,FCBNEW
         TM    FCBOPT,INORDER
         BZ    BYKEY
         TM    FCBOPEN,INTURNS
         BZ    DONE
         L     R1,FCBOLD
BYKEY    BAL   R14,IMAGE
         BAL   R14,FIND
         BNE   NOTFOUND
         L     R2,ENTPLACE-ENTRY(,R1)
         CHSHARED $HGUARD
         RTCALL $HLOAD
         B     DONE
*
* Calls the routine at R0 for each key.
EACHKEY  CHSUB
         LR    R4,R0
         LH    R3,SHPKEYS
NEXTKEY  BALR  R14,R4
         LA    R9,KEYNEXT
         BCT   R3,NEXTKEY
         B     DONE
*
* These do for a key that a REWRITE changes what the next three do.
VETMOVE  CHSUB
         BAL   R14,SAMEKEY
         BNE   VETTING
         LH    R1,KEYWORD          it keeps its place among duplicates
         LM    R2,R3,FCBNEW
         L     R0,0(R1,R3)
         ST    R0,0(R1,R2)
         B     DONE
MOVE     CHSUB
         BAL   R14,SAMEKEY
         BE    DONE
         BAL   R14,STRIKE
         B     ENTERING
*
* Sees whether another record has the key of the new slot.
VET      CHSUB
VETTING  BAL   R14,NEWIMAGE
         BAL   R14,FIND
         BNE   DONE
         MVC   FCBSTAT,=C'02'
         CLC   KEYLEN,KEYSIZE
         BNE   DONE
         CHLEAVE 22
*
* Puts the new slot in the key's tree.
ENTER    CHSUB
ENTERING BAL   R14,NEWIMAGE
         MVC   FCBENTRY,FCBSLOT
         RTCALL $HINSERT
         B     DONE
*
* Takes the old slot out of it.
STRIKE   CHSUB
         L     R1,FCBOLD
         BAL   R14,IMAGE
         RTCALL $HREMOVE
         B     DONE
*
* Compares the keys of the two slots.
SAMEKEY  CHSUB
         L     R1,FCBOLD
         BAL   R14,IMAGE
         MVC   OLDKEY,FCBKEY
         BAL   R14,NEWIMAGE
         LA    R1,OLDKEY-L'ENTPLACE
         B     MATCHING
*
* Gives in R1 the first entry that is not less than FCBKEY, or zero. The
* condition code says whether it is equal.
FIND     CHSUB
         SR    R0,R0
         LH    R1,KEYLEN
         RTCALL $HLOOKUP
MATCHING LH    R2,KEYLEN
         BAL   R14,MATCH
         B     DONE
*
* Compares R2 bytes of FCBKEY with the entry at R1, which may be zero.
MATCH    C     R1,=F'1'
         BLR   R14
         BCTR  R2,0
         EX    R2,MATCHKEY
         BR    R14
*
* Makes the entry at R1 the file's position.
POSITION ST    R9,FCBREF
         NI    FCBSTATE,255-OFFEND
         LH    R2,KEYSIZE
         BCTR  R2,0
         EX    R2,KEEPKEY
         BR    R14
*
* Goes to key number R0, and puts the program's value of it in FCBKEY.
ARGUMENT MH    R0,=Y(KEYNEXT-KEY)
         AR    R9,R0
         LR    R5,R14
         BAL   R14,PREPARE
         LR    R14,R5
NEWIMAGE L     R1,FCBNEW
*
* Puts in FCBKEY the key of the slot at R1.
IMAGE    CHSUB
         USING PART,R3
         LH    R3,KEYPARTS
         AR    R3,R8
         LA    R4,FCBKEY
JOIN     LM    R5,R6,PARTSIZE
         S     R5,=F'1'
         BM    DONE
         AR    R6,R1
         EX    R5,COPYPART
         LA    R4,1(R5,R4)
         LA    R3,PARTNEXT
         B     JOIN
         DROP  R3
*
* Makes the new slot from the record area.
PREPARE  CHSUB
         L     R3,FCBNEW
         MVC   0(4,R3),FCBLEN
         L     R0,LBLSERNO
         AL    R0,=F'1'
         ST    R0,LBLSERNO
         TM    FCBOPT,RELATIVE
         BZ    STAMP
         L     R0,FCBNUM
         LTR   R0,R0
         BNM   STAMP
         SR    R0,R0
STAMP    LH    R1,SHPKEYS
NEXTWORD LA    R3,4(,R3)
         ST    R0,0(,R3)
         BCT   R1,NEXTWORD
         LA    R3,4(,R3)
         L     R4,FCBREC
         L     R0,FCBLONG
         CBLONG MVC,R3,R4,R0
         B     DONE
*
WHICHEND CLI   FCBPLACE,0
MATCHKEY CLC   ENTKEY-ENTRY(0,R1),FCBKEY
KEEPKEY  MVC   FCBPLACE(0),ENTKEY-ENTRY(R1)
COPYPART MVC   0(0,R4),0(R6)
         LTORG
OLDKEY   DS    XL(KEYROOM)
         END
