* The linkage editor's symbols, and a module's identifiers for them.
* A name is the eight characters at R4. These keep R2 and R4.
         USING SYMBOL,R7
*
* NAMED: R7 becomes the symbol that the name means in this phase: its
* own, or one that the root defines, or else a new one. Returns by R8.
NAMED    BAL   R15,BUCKET
         LR    R7,R1
NAMED1   L     R7,SYNEXT
         LTR   R7,R7
         LR    R14,R8
         BZ    NEWSYM
         CLC   SYNAME,0(R4)
         BNE   NAMED1
         CLI   SYKIND,SYCOPY
         BE    NAMED1
         CLC   SYPHASE,LKNUMBER
         BCR   8,R8
         TM    SYKIND,SYKNOWN
         BZ    NAMED1
         CLC   SYPHASE,LKROOT
         BCR   8,R8
         B     NAMED1
*
* COMMON: R7 becomes the common area of that name. Returns by R8.
COMMON   BAL   R15,BUCKET
         LR    R7,R1
COMMON1  L     R7,SYNEXT
         LTR   R7,R7
         BZ    COMMON2
         CLC   SYNAME,0(R4)
         BNE   COMMON1
         CLI   SYKIND,SYCOMMON
         BNE   COMMON1
         BR    R8
COMMON2  BAL   R14,NEWSYM
         MVI   SYKIND,SYCOMMON
         XC    SYPHASE,SYPHASE
         BR    R8
*
* NEWSYM: R7 becomes a new symbol of this phase, as yet only wanted.
NEWSYM   LR    R3,R14
         LA    R0,SYLENGTH
         BAL   R14,ALLOCATE
         LR    R7,R1
         XC    SYMBOL(SYLENGTH),SYMBOL
         MVC   SYNAME,0(R4)
         MVC   SYPHASE,LKNUMBER
         BAL   R15,BUCKET
         MVC   SYNEXT,0(R1)
         ST    R7,0(,R1)
         BR    R3
*
* MAPLINE: prints symbol R7, under ACTION MAP. Returns by R5.
MAPLINE  TM    MODE,MAPPING
         BCR   8,R5
         L     R0,SYADDR
         SAYHEX 6
         CLI   SYKIND,SYENTRY
         BNE   MAPLINE1
         SAY   '  ENTRY'
         B     MAPLINE2
MAPLINE1 L     R0,SYSIZE
         SAYHEX 6
MAPLINE2 SAY   ' '
         SAYNAME SYNAME,L'SYNAME
         LR    R14,R5
         B     @PRINT
         DROP  R7
*
* NEAREST: R6 becomes the definition of the name in the last phase up
* to number R3, or else in the first after it. The condition code is
* zero if there is none.
NEAREST  BAL   R15,BUCKET
         USING SYMBOL,R1
         SR    R6,R6
NEAREST1 L     R1,SYNEXT
         LTR   R1,R1
         BZ    NEAREST2
         CLC   SYNAME,0(R4)
         BNE   NEAREST1
         TM    SYKIND,SYKNOWN
         BZ    NEAREST1
         LR    R6,R1
         CH    R3,SYPHASE
         BL    NEAREST1
NEAREST2 LTR   R6,R6
         BR    R14
         DROP  R1
*
* BUCKET: R1 becomes the head of the name's chain. Returns by R15.
BUCKET   MVC   DOUBLE,0(R4)
         L     R1,DOUBLE
         SRL   R1,3
         X     R1,DOUBLE+4
         N     R1,=A(X'7FFFFFFF')
         SR    R0,R0
         D     R0,=A(BUCKETS)
         LR    R1,R0
         SLL   R1,2
         LA    R1,LKCHAINS(R1)
         BR    R15
*
* ALLOCATE: R1 becomes R0 bytes of the heap.
ALLOCATE L     R1,LKHEAP
         SR    R1,R0
         C     R1,LKNEXT
         BL    TOOLARGE
         ST    R1,LKHEAP
         BR    R14
*
* NEWID: identifier R1 stands for R7. Any that are skipped stand for
* nothing. Uses R3 and R15.
NEWID    SLA   R1,2
         BNP   BADCARD
         L     R15,LKIDS
         LA    R0,0(R1,R15)
         C     R0,LKFIRST
         BNL   TOOLARGE
         LH    R3,LKTOPID
         SR    R0,R0
NEWID1   CR    R3,R1
         BNL   NEWID2
         LA    R3,4(,R3)
         ST    R0,0(R3,R15)
         B     NEWID1
NEWID2   STH   R3,LKTOPID
         C     R0,0(R1,R15)
         BNE   NOEND
         ST    R7,0(R1,R15)
         BR    R14
*
* IDENTIFY: R7 becomes the symbol of identifier R1. It is negative, as
* is the condition code, if it lies outside the module.
IDENTIFY SLA   R1,2
         BNP   NOID
         CH    R1,LKTOPID
         BH    NOID
         A     R1,LKIDS
         L     R7,0(,R1)
         LTR   R7,R7
         BCR   7,R14
NOID     FAULT '2144I A CARD USES AN IDENTIFIER THAT NO ESD DEFINES'
