         TITLE 'Making a file on a pack'
* A file without EXTENT statements gets every cylinder after the last
* that is in use. A new file replaces one of its own name that is not
* still in date, and any in its way whose expiry date has come.
         COPY  VTOC
         COPY  COMREG
$IVMAKE  IOMODULE
         USING VTOC,R11
         USING EXTENT,R7
*
MAKE     IOPROC
         COMRG
         LA    R2,COMTODAY+4-COMREG(,R1)
         LA    R3,TODAY
         BAL   R14,BINARY
         XC    FREED,FREED
         MVC   HIGHEST,VTLAST
         BAL   R14,VALID
         MVI   DELETING,0          nothing goes unless all may
         BAL   R14,SURVEY
         BAL   R14,SPACE
         MVI   DELETING,1
         BAL   R14,SURVEY
         BAL   R14,LABELTRK
         BAL   R14,ENTER
RETURN   IORETURN
*
* Checks the extents that were given.
VALID    IOSUB
         LA    R7,DTFXTNTS
CHECK    CLI   XTTYPE,0
         BE    WITHIN
         LM    R2,R3,XTLOW
         LTR   R2,R2
         BNP   OUTSIDE
         CR    R2,R3
         BH    OUTSIDE
         C     R3,VTEND
         BH    OUTSIDE
         CLC   XTLOW+2(2),=Y(HEADS)
         BNL   OUTSIDE
         CLC   XTHIGH+2(2),=Y(HEADS)
         BNL   OUTSIDE
         LA    R7,XTSIZE(,R7)
         B     CHECK
WITHIN   LA    R2,VTFIRST
         BAL   R14,OVERLAP
         BNZ   RETURN
OUTSIDE  IOSAY FAIL,'4155I AN EXTENT IS OFF THE PACK, OR ON THE VTOC'
*
* Goes through the files that are there, and notes in HIGHEST the last
* track of those that stay.
SURVEY   IOSUB
         L     R1,VTFIRST
         IOTRACK R1
FILE     RTCALL $IVNEXT
         BNZ   RETURN
         CLI   DS1COUNT,3
         BH    UNKNOWN
         CLC   DSKEY,VTNAME
         BE    INWAY
         LA    R2,DS1XTNTS+XTLOW-XTFIELD
         LA    R3,3
THEIRS   BAL   R14,OVERLAP
         BZ    OTHER
         CLC   HIGHEST,4(R2)
         BNL   LOWER
         MVC   HIGHEST,4(R2)
LOWER    LA    R2,L'XTFIELD(,R2)
         BCT   R3,THEIRS
         B     FILE
OTHER    OC    DS1EXP,DS1EXP       no date is for ever
         BZ    INDATE
INWAY    CLC   DS1EXP,TODAY
         BH    INDATE
         CLI   DELETING,0
         BE    FILE
         XC    DSCB,DSCB
         IODSCB WRKEYED
         IOINC FREED+1
         B     FILE
INDATE   IOSAY FAIL,'4125I A FILE THAT HAS NOT EXPIRED IS IN THE WAY'
UNKNOWN  IOSAY FAIL,'4150I A FILE HAS MORE THAN 3 EXTENTS ON A PACK'
*
* Answers OK if the tracks from 0(R2) to 4(R2) meet one of our extents.
OVERLAP  LA    R7,DTFXTNTS-XTSIZE
OURS     LA    R7,XTSIZE(,R7)
         CLI   XTTYPE,1
         BLR   R14
         CLC   XTLOW,4(R2)
         BH    OURS
         CLC   XTHIGH,0(R2)
         BL    OURS
         IOCODE OK
         BR    R14
*
SPACE    LA    R7,DTFXTNTS
         CLI   XTTYPE,0
         BNER  R14
         MVI   DTFAUTO,1
         MVI   XTTYPE,XTDATA
         LH    R2,HIGHEST
         LA    R2,1(,R2)
         SLL   R2,16
         L     R3,VTEND
         STM   R2,R3,XTLOW
         CR    R2,R3
         BLR   R14
FULL     IOSAY FAIL,'4156I THERE IS NO ROOM FOR THE FILE ON THE PACK'
*
* User labels take the first track. Where nobody has said which tracks
* a direct file has, they take the last, to leave cylinder 1 whole.
LABELTRK IOSUB
         OC    DTFHEADS,DTFHEADS
         BZ    RETURN
         CLI   DTFXTNTS+2*XTSIZE+XTTYPE-EXTENT,0
         BNE   UNKNOWN
         LA    R7,DTFXTNTS
         L     R6,XTLOW
         C     R6,XTHIGH
         BE    FULL
         CLI   DTFAUTO,0
         BE    FIRST
         CLI   DTFKIND,C'D'
         BNE   FIRST
         MVC   DTFUHL,XTHIGH
         MVI   XTHIGH+3,HEADS-2
         IORETURN
FIRST    ST    R6,DTFUHL
         RTCALL $INEXTRK
         ST    R6,XTLOW
         IORETURN
*
* Writes the format 1 label in the first free place, and notes it in
* the format 4 label.
ENTER    IOSUB
         XC    DSKEY,DSKEY
         LA    R0,KEYEQ
         LA    R4,DSKEY
         RTCALL $IVFIND
         BNZ   FULL
         MVC   DTFF1,DTFID
         XC    DSDATA,DSDATA
         MVC   DSKEY,VTNAME
         MVI   DSFORMAT,C'1'
         MVC   DS1SER,VTSERIAL
         MVC   DS1VOL,DTFREEL
         IOINC DS1VOL+1
         MVC   DS1MADE,TODAY
         CLI   VTEXPIRE+1,C' '
         BE    UNDATED
         LA    R2,VTEXPIRE+1
         LA    R3,DS1EXP
         BAL   R14,BINARY
UNDATED  MVC   DS1SYS,=CL13'S360 IOCS'
         RTCALL $IVSHAPE
         IODSCB WRKEYED
         MVC   DTFID,VTFORMAT
         IODSCB RDKEYED
         LH    R1,DS4FREE
         AH    R1,FREED
         BCTR  R1,0
         STH   R1,DS4FREE
         OI    DS4FLAGS,DS4NOF5
         CLC   DS4HIGH,DTFF1
         BNL   NOTED
         MVC   DS4HIGH,DTFF1
NOTED    IODSCB WRKEYED
         SR    R8,R8
         RTCALL $IVSAVE
         IORETURN
*
* Turns the date YYDDD at R2 into three bytes at R3.
BINARY   PACK  DECIMAL,0(2,R2)
         CVB   R0,DECIMAL
         STC   R0,0(,R3)
         PACK  DECIMAL,2(3,R2)
         CVB   R0,DECIMAL
         STH   R0,DECIMAL
         MVC   1(2,R3),DECIMAL
         BR    R14
*
         LTORG
DECIMAL  DS    D
HIGHEST  DS    F
FREED    DS    H                   labels given up
TODAY    DS    XL3
DELETING DS    X
         END
