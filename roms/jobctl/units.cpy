* Statements about units and devices.
*
* [//] ASSGN unit,{X'cuu'|unit|UA|IGN}[,X'ss'|ALT|TEMP]. Without // it
* outlasts the job. SYSIN is both SYSRDR and SYSIPT. A tape's mode and
* its alternate drives are accepted, and not used.
ASSGN    BAL   R14,FIELD
         LA    R6,LUBS+SYSRDR*LUBSIZE
         LA    R8,2
         CLC   WORD,=CL8'SYSIN'
         BE    ASSGN1
         BAL   R7,UNIT
         LA    R8,1
         CLC   UNITID,=AL1(0,SYSRES)
         BE    BADUSE
ASSGN1   ST    R6,PATCH
         BAL   R14,FIELD
         LA    R3,LUBNONE
         CLC   WORD,=CL8'UA'
         BE    ASSGN2
         LA    R3,LUBSKIP
         CLC   WORD,=CL8'IGN'
         BE    ASSGN2
         BAL   R7,DEVICE
         SR    R3,R3
         IC    R3,LUBPUB-LUB(,R6)
         CLI   RESIDENT,PUB2400
         BNE   ASSGN2
         CLC   LUBPUB-LUB(1,R6),LUBS+SYSRES*LUBSIZE
         BE    BADUSE
ASSGN2   L     R6,PATCH
         C     R6,=A(LUBS-LOWCORE+SYSLOG*LUBSIZE)
         BNE   ASSGN3
         CH    R3,=Y(CONSOLE)
         BNE   BADUSE
ASSGN3   C     R6,=A(LUBS-LOWCORE+SYSRDR*LUBSIZE)
         BNE   ASSGN4
         CH    R3,=Y(LUBSKIP)
         BNL   BADUSE
ASSGN4   BAL   R14,FIELD
         CLC   WORD,=CL8'ALT'
         BE    NEXT
ASSGN5   STC   R3,LUBPUB-LUB(,R6)
         TM    MODE,SLASHES
         BO    ASSGN6
         CLC   WORD,=CL8'TEMP'
         BE    ASSGN6
         STC   R3,LUBSTD-LUB(,R6)
ASSGN6   LA    R6,LUBSIZE(,R6)
         BCT   R8,ASSGN5
         B     NEXT
BADUSE   FAULT '1A00I THE SYSTEM NEEDS THAT UNIT AS IT IS'
*
* RESET {SYS|PROG|ALL|unit}.
RESET    BAL   R8,SOMELUBS
         LA    R14,NEXT
*
* STANDARD: gives the R3 LUBs at R6 their standard assignments.
         USING LUB,R6
STANDARD MVC   LUBPUB,LUBSTD
         LA    R6,LUBSIZE(,R6)
         BCT   R3,STANDARD
         BR    R14
*
* LISTIO {SYS|PROG|ALL|unit} prints the units that are assigned.
LISTIO   BAL   R8,SOMELUBS
LISTIO1  CLI   LUBPUB,LUBNONE
         BE    LISTIO5
         LR    R1,R6
         SH    R1,COMLUBS
         SRL   R1,1
         CH    R1,=Y(SYSUSE)
         BE    LISTIO5
         BL    LISTIO2
         LA    R1,X'100'-SYSLUBS(,R1)
LISTIO2  STH   R1,UNITID
         LA    R1,UNITID
         BAL   R14,@PUTUNIT
         CLI   LUBPUB,LUBSKIP
         BNE   LISTIO3
         SAY   ' IGN'
         B     LISTIO4
LISTIO3  BAL   R14,PUBOF
         LH    R0,PUBCUU-PUB(,R1)
         SAYHEX 3
LISTIO4  BAL   R14,@PRINT
LISTIO5  LA    R6,LUBSIZE(,R6)
         BCT   R3,LISTIO1
         B     NEXT
*
* PUBOF: R1 becomes the PUB of the assigned LUB at R6.
PUBOF    SR    R1,R1
         IC    R1,LUBPUB
         SLL   R1,3
         LA    R1,PUBS(R1)
         BR    R14
*
* SOMELUBS: the next field names R3 LUBs from R6. Returns by R8.
SOMELUBS BAL   R14,FIELD
         LA    R6,LUBS
         LA    R3,SYSLUBS+PROGLUBS
         CLC   WORD,=CL8'ALL'
         BCR   8,R8
         LA    R3,SYSLUBS
         CLC   WORD,=CL8'SYS'
         BCR   8,R8
         LA    R6,LUBS+SYSLUBS*LUBSIZE
         LA    R3,PROGLUBS
         CLC   WORD,=CL8'PROG'
         BCR   8,R8
         BAL   R7,UNIT
         LA    R3,1
         BR    R8
*
* MTC order,{unit|X'cuu'}[,count].
MTC      BAL   R14,FIELD
         LA    R1,ORDERS
         BAL   R14,LOOKUP
         BNE   BADFIELD
         ST    R0,PATCH
         BAL   R8,TAPEUNIT
         LA    R0,1
         BAL   R14,FIELD
         BZ    MTC1
         BAL   R14,DECIMAL
MTC1     LTR   R3,R0
         BZ    BADFIELD
         MVC   MTCCCW(1),PATCH+3
         MVC   MTCCCB+CCBUNIT-CCBMAP(2),UNITID
MTC2     DOIO  MTCCCB
         BCT   R3,MTC2
         B     NEXT
ORDERS   CHOICE BSF,BACKFILE
         CHOICE BSR,BACKREC
         CHOICE ERG,ERASEGAP
         CHOICE FSF,FWDFILE
         CHOICE FSR,FWDREC
         CHOICE REW,REWIND
         CHOICE RUN,UNLOAD
         CHOICE WTM,MARK
         DC    H'0'
MTCCCW   CCW   0,0,SLI,1
MTCCCB   CCB   SYS000,MTCCCW
*
* TAPEUNIT: the next field must lead to a tape, or to IGN. Returns by
* R8, with the results of UNIT.
TAPEUNIT BAL   R14,FIELD
         BAL   R7,DEVICE
         CLI   LUBPUB,LUBSKIP
         BCR   8,R8
         BH    NOTAPE
         BAL   R14,PUBOF
         CLI   PUBTYPE-PUB(R1),PUB2400
         BCR   8,R8
NOTAPE   FAULT '1A01I THE UNIT IS NOT ASSIGNED TO A TAPE'
*
* UNIT: the field must be a symbolic unit. Sets UNITID, and R6 to the
* LUB. Returns by R7.
UNIT     CH    R5,=H'6'
         BNE   BADUNIT
         CLC   =C'SYS',WORD
         BNE   BADUNIT
         CLI   WORD+3,C'0'
         BL    UNIT1
         LA    R4,3(,R4)
         LA    R5,3
         BAL   R14,DECIMAL
         LR    R6,R0
         CH    R6,=Y(PROGLUBS)
         BNL   BADUNIT
         LA    R0,X'100'(,R6)
         STH   R0,UNITID
         LA    R6,SYSLUBS(,R6)
         B     UNIT4
UNIT1    SR    R6,R6
         LA    R1,@UNITS
UNIT2    CLC   WORD+3(3),0(R1)
         BE    UNIT3
         LA    R1,3(,R1)
         LA    R6,1(,R6)
         CH    R6,=Y(SYSUSE)
         BL    UNIT2
BADUNIT  FAULT '1A02I NO SUCH UNIT'
UNIT3    STH   R6,UNITID
UNIT4    AR    R6,R6
         LA    R6,LUBS(R6)
         BR    R7
*
* DEVICE: as UNIT, but the field may also be X'cuu', to which SYSUSE is
* then assigned. A device that is new to the system gets a PUB.
DEVICE   CLI   WORD,C'X'
         BNE   UNIT
         BAL   R14,NUMBER
         C     R0,=A(X'6FF')
         BH    BADCUU
         STH   R0,UNITID
         LA    R3,PUBS-PUBSIZE
         USING PUB,R3
DEVICE1  LA    R3,PUBSIZE(,R3)
         CLC   PUBCUU,UNITID
         BE    DEVICE3
         CLI   PUBCUU,X'FF'
         BNE   DEVICE1
         C     R3,=A(PUBS-LOWCORE+MAXPUBS*PUBSIZE)
         BNL   NOPUB
         LA    R1,TYPES-4
         CLI   UNITID,0
         BE    DEVICE2
         LA    R1,SELECTOR-4
DEVICE2  LA    R1,4(,R1)
         CLI   0(R1),0
         BE    BADCUU
         MVC   DOUBLE(1),UNITID+1
         NC    DOUBLE(1),0(R1)
         CLC   DOUBLE(1),1(R1)
         BNE   DEVICE2
         XC    PUBQUEUE(PUBSIZE-L'PUBCUU),PUBQUEUE
         MVC   PUBTYPE,2(R1)
         MVC   PUBCUU,UNITID
DEVICE3  SH    R3,COMPUBS
         SRL   R3,3
         STC   R3,LUBS+SYSUSE*LUBSIZE
         LA    R6,SYSUSE
         B     UNIT3
         DROP  R3,R6
BADCUU   FAULT '1A03I NO KIND OF DEVICE HAS THAT ADDRESS'
NOPUB    FAULT '1A04I TOO MANY DEVICES'
*
* A device's type follows from its address: a mask, a value, the type.
TYPES    DC    AL1(X'0F',X'0C',PUB2540R,0)
         DC    AL1(X'0F',X'0D',PUB2540P,0)
         DC    AL1(X'0F',X'0E',PUB1403,0)
         DC    AL1(X'EF',X'6F',PUB1052,0)
         DC    H'0'
SELECTOR DC    AL1(X'F0',X'80',PUB2400,0)
         DC    AL1(X'F0',X'90',PUB2311,0)
         DC    H'0'
