* Object cards: the relocating loader.
*
* Where a card has its fields.
OBTYPE   EQU   CARD+1
OBADDR   EQU   CARD+5
OBCOUNT  EQU   CARD+10
OBID     EQU   CARD+14
OBDATA   EQU   CARD+16
OBSIZE   EQU   CARD+28             on END: a length left out of the ESD
*
         USING SYMBOL,R7
OBJECT   BAL   R8,LINKING
         OC    LKPHASE,LKPHASE
         BNZ   OBJECT1
         MVC   FILE,=C'PHASE***'
         LH    R6,COMBEGIN
         BAL   R8,STARTPH
OBJECT1  CLC   =C'END',OBTYPE
         BE    END
         CLC   =C'REP',OBTYPE
         BE    REP
         CLC   =C'SYM',OBTYPE
         BE    NEXT
         CLC   OBCOUNT(2),=H'56'
         BH    BADCARD
         CLC   =C'TXT',OBTYPE
         BE    TXT
         LA    R2,OBDATA
         LR    R1,R2
         AH    R1,OBCOUNT
         ST    R1,PARTS            where the items end
         CLC   =C'RLD',OBTYPE
         BE    RLD
         CLC   =C'ESD',OBTYPE
         BE    ESD
BADCARD  FAULT '2100I INVALID OBJECT CARD'
*
TXT      LH    R1,OBID
         LOAD3 R6,OBADDR,VALUE
         LH    R5,OBCOUNT
         BAL   R8,LOCATE
         B     NEXT
         LR    R2,R6
         LR    R3,R5
         LA    R4,OBDATA
         LA    R14,NEXT
         B     @MOVE
*
* REP: an address and an identifier in hexadecimal, then halfwords.
REP      LA    R4,TEXT+6
         LA    R5,6
         BAL   R14,HEX
         ST    R0,PARTS
         LA    R2,TEXT+13
         BAL   R14,BLANKS
         LR    R4,R2
         LA    R5,TEXT+16
         SR    R5,R4
         BAL   R14,HEX
         ST    R0,PARTS+4
         LA    R2,TEXT+16
REP1     BAL   R14,FIELD
         BZ    NEXT
         CH    R5,=H'4'
         BNE   BADCARD
         BAL   R14,HEX
         ST    R0,PARTS+8
         L     R6,PARTS
         LA    R5,2
         LA    R0,0(R5,R6)
         ST    R0,PARTS
         L     R1,PARTS+4
         BAL   R8,LOCATE
         B     NEXT
         MVC   0(2,R6),PARTS+10
         B     REP1
*
* RLD: each item is a target and a section, unless they are the same as
* the last item's, and then a flag and an address.
RLD      MVC   PARTS+4(4),0(R2)
         LA    R2,4(,R2)
RLD1     C     R2,PARTS
         BNL   NEXT
         LH    R1,PARTS+6
         LOAD3 R6,1(R2),VALUE
         IC    R5,0(,R2)
         N     R5,=A(RLLENGTH)
         SRL   R5,2
         LA    R5,1(,R5)
         BAL   R8,LOCATE
         B     RLD2
         IC    R0,0(,R2)
         SLL   R0,24
         OR    R6,R0
         LH    R1,PARTS+4
         BAL   R8,RELOCATE
RLD2     TM    0(R2),RLSAME
         LA    R2,4(,R2)
         BO    RLD1
         B     RLD
*
* END: the phase's first END card with an operand gives its entry point.
END      L     R7,LKOPEN
         LTR   R7,R7
         BZ    END1
         CLI   OBSIZE,0
         BNE   END1
         L     R3,OBSIZE
         BAL   R8,RESIZE
END1     TM    LKFLAGS,ENTRYSET
         BO    END4
         L     R6,LKPHASE
         LA    R6,PHENTRY-PHASE(,R6)
         XC    VALUE,VALUE
         CLC   OBID(2),=CL8' '
         BE    END2
         LH    R1,OBID
         LTR   R1,R1
         BZ    END2
         BAL   R14,IDENTIFY
         CLC   OBADDR(3),=CL8' '
         BE    END3
         MVC   VALUE+1(3),OBADDR
         B     END3
END2     CLC   OBDATA(8),=CL8' '
         BE    END4
         ST    R6,PATCH
         LA    R4,OBDATA
         BAL   R8,NAMED
         O     R7,=A(OUTSIDE*X'1000000')
         L     R6,PATCH
END3     MVC   0(4,R6),VALUE
         O     R6,=A(RLLENGTH*X'1000000')
         BAL   R8,RELOCAT1
         OI    LKFLAGS,ENTRYSET
END4     XC    LKTOPID,LKTOPID
         XC    LKOPEN,LKOPEN
         B     NEXT
*
* ESD: every item but an entry takes the next identifier.
         USING ESDITEM,R2
ESD      C     R2,PARTS
         BNL   NEXT
         LA    R4,ESNAME
         CLI   ESTYPE,ESENTRY
         BE    ESDENTRY
         CLI   ESTYPE,ESEXTERN
         BE    ESDEXTRN
         CLI   ESTYPE,ESCOMMON
         BE    ESDCOM
         CLI   ESTYPE,ESNONAME
         BE    ESDPRIV
         CLI   ESTYPE,ESSECT
         BNE   BADCARD
         CLI   ESNAME,C' '
         BE    ESDPRIV
         BAL   R8,NAMED
         TM    SYKIND,SYKNOWN
         BZ    ESDSECT
*
* A section that the phase or the root has already is left out.
         CLI   SYKIND,SYSECT
         BNE   TWICE
         L     R6,SYADDR
         BAL   R14,NEWSYM
         MVI   SYKIND,SYCOPY
         B     ESDPLACE
ESDPRIV  BAL   R14,NEWSYM
ESDSECT  MVI   SYKIND,SYSECT
         L     R6,LKNEXT
         S     R6,LKBIAS
         ST    R6,SYADDR
         LOAD3 R3,ESLENGTH,VALUE
         XC    LKOPEN,LKOPEN
         LTR   R3,R3
         BNZ   ESDSECT1
         ST    R7,LKOPEN
ESDSECT1 BAL   R8,RESIZE
         BAL   R5,MAPLINE
ESDPLACE ST    R6,SYADDR
         MVC   VALUE+1(3),ESADDR
         S     R6,VALUE
         ST    R6,SYMOVE
         B     ESDID
*
ESDCOM   BAL   R8,COMMON
         LOAD3 R0,ESLENGTH,VALUE
         C     R0,SYSIZE
         BNH   ESDOUT
         ST    R0,SYSIZE
         B     ESDOUT
ESDEXTRN BAL   R8,NAMED
ESDOUT   O     R7,=A(OUTSIDE*X'1000000')
ESDID    LH    R1,OBID
         LA    R0,1(,R1)
         STH   R0,OBID
         BAL   R14,NEWID
ESDNEXT  LA    R2,ESSIZE(,R2)
         B     ESD
*
ESDENTRY MVC   VALUE+1(3),ESLENGTH
         LH    R1,VALUE+2
         BAL   R14,IDENTIFY
         BM    BADCARD
         CLI   SYKIND,SYCOPY
         BE    ESDNEXT
         LOAD3 R0,ESADDR,VALUE
         A     R0,SYMOVE
         ST    R0,PATCH
         BAL   R8,NAMED
         TM    SYKIND,SYKNOWN
         BZ    ESDENTR1
         CLC   SYADDR,PATCH
         BE    ESDNEXT
TWICE    SAY   '2143I TWO MODULES DEFINE '
         SAYNAME ESNAME,L'ESNAME
         BAL   R14,@TYPE
         B     GIVEUP
ESDENTR1 MVI   SYKIND,SYENTRY
         MVC   SYADDR,PATCH
         BAL   R5,MAPLINE
         B     ESDNEXT
         DROP  R2
*
* RESIZE: the last section, R7, becomes at least R3 bytes long.
* Keeps R2, and returns by R8.
RESIZE   C     R3,SYSIZE
         BL    RESIZE2
         ST    R3,SYSIZE
         A     R3,SYADDR
         AH    R3,=H'7'
         N     R3,=F'-8'
         C     R3,=A(X'FFFFFF')
         BH    TOOLARGE
         C     R3,LKREACH
         BNH   RESIZE1
         ST    R3,LKREACH
RESIZE1  L     R1,LKPHASE
         S     R3,PHORIGIN-PHASE(,R1)
         L     R0,PHLENGTH-PHASE(,R1)
         ST    R3,PHLENGTH-PHASE(,R1)
         SR    R3,R0
         LR    R15,R2
         BAL   R14,EXTEND
         LR    R2,R15
RESIZE2  BR    R8
*
* LOCATE: R6 is the assembled address of R5 bytes in section R1, and
* becomes their place in storage. Returns to 4(R8), or to 0(R8) if the
* section is being left out.
LOCATE   BAL   R14,IDENTIFY
         BM    BADCARD
         CLI   SYKIND,SYCOPY
         BCR   8,R8
         A     R6,SYMOVE
         LR    R3,R6
         S     R3,SYADDR
         BM    ASTRAY
         A     R6,LKBIAS
         AR    R3,R5
         LA    R8,4(,R8)
         C     R3,SYSIZE
         BCR   13,R8
         C     R7,LKOPEN
         BE    RESIZE
ASTRAY   FAULT '2150I TEXT OR A CONSTANT LIES OUTSIDE ITS SECTION'
*
* RELOCATE: R6 is an RLD flag and a place. Adds to the constant there
* what identifier R1 is worth, or else leaves that for the end.
* Returns by R8.
RELOCATE BAL   R14,IDENTIFY
RELOCAT1 LR    R14,R8
         L     R0,SYMOVE
         LTR   R7,R7
         BP    ADJUST
         L     R0,SYADDR
         TM    SYKIND,SYKNOWN
         BO    ADJUST
         LA    R0,RFSIZE
         BAL   R14,ALLOCATE
         MVC   RFNEXT(4,R1),SYREFS
         ST    R6,RFFLAG(,R1)
         ST    R1,SYREFS
         BR    R8
         DROP  R7
*
* ADJUST: adds R0 to the constant whose flag and place are R6.
* Uses R1 and R3.
ADJUST   ST    R6,DOUBLE
         TM    DOUBLE,RLMINUS
         BZ    ADJUST1
         LCR   R0,R0
ADJUST1  LR    R3,R6
         SRL   R3,24+2
         N     R3,=F'3'            its length, less one
         LA    R1,DOUBLE+3
         SR    R1,R3
         EX    R3,ADJUST2
         AL    R0,DOUBLE
         ST    R0,DOUBLE
         EX    R3,ADJUST3
         BR    R14
ADJUST2  MVC   0(0,R1),0(R6)
ADJUST3  MVC   0(0,R6),0(R1)
