* The linkage editor's statements, and the end of a link.
*
* ACTION {MAP|NOMAP|CANCEL|CLEAR|NOAUTO},... Gaps are always cleared,
* and there is no library to look in.
ACTION   BAL   R14,FIELD
         BZ    NEXT
         LA    R1,ACTIONS
         BAL   R14,LOOKUP
         BNE   BADFIELD
         OC    MODE,9(R1)
         B     ACTION
ACTIONS  CHOICE MAP,MAPPING
         CHOICE CANCEL,STRICT
         CHOICE NOMAP,0
         CHOICE CLEAR,0
         CHOICE NOAUTO,0
         CHOICE BG,0
         DC    H'0'
*
* INCLUDE alone: object decks follow on SYSIPT, up to /*.
INCLUDE  BAL   R8,LINKING
         BAL   R14,FIELD
         BNZ   NOMODULE
         OI    MODE,INCLUDED
         B     NEXT
NOMODULE FAULT '2131I THERE IS NO LIBRARY OF MODULES TO INCLUDE FROM'
*
* ENTRY [name]: where the first phase starts.
ENTRY    BAL   R8,LINKING
         BAL   R14,FIELD
         BZ    NEXT
         BAL   R14,ISNAME
         MVC   LKENTRY,WORD
         B     NEXT
*
* LINKING: begins a link, unless one is under way. The table of
* identifiers gets a 32nd of the room. Keeps R2, and returns by R8.
LINKING  OC    LKNEXT,LKNEXT
         BCR   7,R8
         TM    OPTIONS,OPTLINK
         BZ    NOLINK
         BAL   R14,UNLINK
         MVC   LKHEAP,LIBLOW
         XC    LKCLEAR(LKCHAINS-LKCLEAR),LKCLEAR
         XC    LKCHAINS(4*BUCKETS),LKCHAINS
         LA    R1,WORKEND
         ST    R1,LKIDS
         L     R3,LKHEAP
         SR    R3,R1
         BNP   TOOLARGE
         SRL   R3,5
         C     R3,=A(X'7FF8')
         BL    LINKING1
         L     R3,=A(X'7FF8')
LINKING1 N     R3,=F'-8'
         AR    R1,R3
         ST    R1,LKFIRST
         ST    R1,LKNEXT
         BR    R8
NOLINK   FAULT '1S13I // OPTION LINK MUST COME FIRST'
TOOLARGE FAULT '2192I NOT ENOUGH STORAGE TO LINK THE PROGRAM'
*
* PHASE name,origin. The origin is ROOT, S (the start of the problem
* area), * (the end of the last phase), or a phase, section or entry,
* with or without +n or -n; or else +n alone.
NEWPHASE BAL   R8,LINKING
         OC    LKTOPID,LKTOPID
         BNZ   NOEND
         BAL   R14,FIELD
         BAL   R14,ISNAME
         CLI   WORD,C'$'
         BE    BADFIELD
         MVC   FILE,WORD
         BAL   R14,FIELD
         BZ    BADFIELD
         LA    R8,0(R5,R4)         the field's end
         LR    R2,R4
NEWPHAS1 CLI   0(R2),C'+'
         BE    NEWPHAS2
         CLI   0(R2),C'-'
         BE    NEWPHAS2
         LA    R2,1(,R2)
         CR    R2,R8
         BL    NEWPHAS1
NEWPHAS2 LR    R5,R2
         SR    R5,R4
         BAL   R7,ORIGIN
         LA    R4,1(,R2)
         LR    R5,R8
         SR    R5,R4
         BM    NEWPHAS4
         BAL   R14,NUMBER
         CLI   0(R2),C'+'
         BE    NEWPHAS3
         LCR   R0,R0
NEWPHAS3 AR    R6,R0
NEWPHAS4 CH    R6,COMBEGIN
         BL    BADORIGN
         LA    R8,NEXT
*
* STARTPH: begins the phase named in FILE, at R6. Returns by R8.
         USING PHASE,R7
STARTPH  AH    R6,=H'7'
         N     R6,=F'-8'
         L     R7,LKNEXT
         LA    R3,PHSIZE
         BAL   R14,EXTEND
         ST    R7,LKPHASE
         MVC   PHNAME,FILE
         ST    R6,PHORIGIN
         ST    R6,PHENTRY
         LA    R1,PHSIZE(,R7)
         SR    R1,R6
         ST    R1,LKBIAS
         LH    R1,LKNUMBER
         LA    R1,1(,R1)
         STH   R1,LKNUMBER
         SETOFF LKFLAGS,ENTRYSET
         XC    LKOPEN,LKOPEN
         TM    MODE,MAPPING
         BCR   8,R8
         SAY   'PHASE '
         SAYNAME PHNAME,L'PHNAME
         LR    R14,R8
         B     @PRINT
         DROP  R7
*
* ORIGIN: R6 becomes the address that the field names. A phase in
* parentheses after a name is passed over: the latest of the name
* counts. Returns by R7.
ORIGIN   SR    R6,R6
         LR    R3,R5
         SR    R5,R5
ORIGIN1  CR    R5,R3
         BE    ORIGIN2
         LA    R1,0(R5,R4)
         CLI   0(R1),C'('
         BE    ORIGIN2
         LA    R5,1(,R5)
         B     ORIGIN1
ORIGIN2  BAL   R14,TOWORD
         BCR   8,R7
         LH    R6,COMBEGIN
         CLC   WORD,=CL8'S'
         BCR   8,R7
         L     R1,LKPHASE
         USING PHASE,R1
         CLC   WORD,=CL8'ROOT'
         BNE   ORIGIN3
         LTR   R1,R1
         BNZ   BADORIGN
         MVI   LKROOT+1,1
         BR    R7
ORIGIN3  CLC   WORD,=CL8'*'
         BNE   ORIGIN4
         LTR   R1,R1
         BCR   8,R7
         L     R6,PHORIGIN
         A     R6,PHLENGTH
         BR    R7
ORIGIN4  L     R1,LKFIRST
ORIGIN5  C     R1,LKNEXT
         BNL   ORIGIN6
         L     R6,PHORIGIN
         CLC   PHNAME,WORD
         BCR   8,R7
         A     R1,PHLENGTH
         LA    R1,PHSIZE(,R1)
         B     ORIGIN5
         DROP  R1
ORIGIN6  LA    R4,WORD
         LH    R3,LKNUMBER
         BAL   R14,NEAREST
         BZ    BADORIGN
         L     R6,SYADDR-SYMBOL(,R6)
         BR    R7
BADORIGN FAULT '2122I THE ORIGIN IS UNKNOWN OR TOO LOW'
*
* EXTEND: adds R3 bytes of zeros to the phases. Uses R0 to R4.
EXTEND   L     R2,LKNEXT
         LR    R1,R2
         AR    R1,R3
         C     R1,LKHEAP
         BH    TOOLARGE
         ST    R1,LKNEXT
         B     @CLEAR
*
* // EXEC LNKEDT: places common areas after the highest phase, fills in
* the constants that were waiting, and puts the phases in a library.
LNKEDT   OC    LKNEXT,LKNEXT
         BZ    NOTHING
         OC    LKREACH,LKREACH
         BZ    NOTHING
         OC    LKTOPID,LKTOPID
         BNZ   NOEND
         SR    R2,R2
         USING SYMBOL,R7
LNKEDT1  LA    R7,LKCHAINS(R2)
LNKEDT2  L     R7,SYNEXT
         LTR   R7,R7
         BZ    LNKEDT3
         BAL   R8,RESOLVE
         B     LNKEDT2
LNKEDT3  LA    R2,4(,R2)
         CH    R2,=Y(4*BUCKETS)
         BL    LNKEDT1
         TM    LKFLAGS,UNKNOWNS
         BZ    LNKEDT4
         TM    MODE,STRICT
         BO    GIVEUP
LNKEDT4  L     R7,LKFIRST
         DROP  R7
         USING PHASE,R7
         CLI   LKENTRY,0
         BE    LNKEDT5
         LA    R4,LKENTRY
         LA    R3,1
         BAL   R14,NEAREST
         BZ    NOENTRY
         MVC   PHENTRY,SYADDR-SYMBOL(R6)
LNKEDT5  MVC   LINKED,PHNAME
LNKEDT6  MVC   PHREACH,LKREACH
         A     R7,PHLENGTH
         LA    R7,PHSIZE(,R7)
         C     R7,LKNEXT
         BL    LNKEDT6
         DROP  R7
         BAL   R8,CATALOG
         XC    LKNEXT,LKNEXT
         SETOFF OPTIONS,OPTCATAL
         SETOFF MODE,MAPPING+STRICT
         B     NEXT
NOTHING  FAULT '2101I THERE IS NOTHING TO LINK'
NOEND    FAULT '2147I THE LAST OBJECT DECK HAS NO END CARD'
NOENTRY  FAULT '2142I THE NAME ON THE ENTRY CARD IS NOT DEFINED'
*
* RESOLVE: settles symbol R7 and its references. As under TOS, a name
* that nothing defines stands for zero. Keeps R2, and returns by R8.
         USING SYMBOL,R7
RESOLVE  CLI   SYKIND,SYCOMMON
         BNE   RESOLVE1
         L     R1,LKREACH
         ST    R1,SYADDR
         A     R1,SYSIZE
         AH    R1,=H'7'
         N     R1,=F'-8'
         ST    R1,LKREACH
         BAL   R5,MAPLINE
         B     RESOLVE3
RESOLVE1 CLI   SYKIND,SYWANTED
         BNE   RESOLVE3
         LA    R4,SYNAME
         LH    R3,SYPHASE
         BAL   R14,NEAREST
         BZ    RESOLVE2
         MVC   SYADDR,SYADDR-SYMBOL(R6)
         B     RESOLVE3
RESOLVE2 OI    LKFLAGS,UNKNOWNS
         SAY   '2199I NOTHING DEFINES '
         SAYNAME SYNAME,L'SYNAME
         BAL   R14,@TYPE
RESOLVE3 L     R5,SYREFS
RESOLVE4 LTR   R5,R5
         BCR   8,R8
         L     R6,RFFLAG(,R5)
         L     R0,SYADDR
         BAL   R14,ADJUST
         L     R5,RFNEXT(,R5)
         B     RESOLVE4
         DROP  R7
