* What runs once, after an IPL has read the supervisor: it fills in the
* supervisor's tables, measures storage and calls for job control.
* It lies in the problem area, where job control then replaces it.
*
* Each kind of IPL has its entry. A card deck has also brought a
* library, at $LIBRARY: a word of length, then the phases.
         COPY  LOWMAP
         EXTRN $NEWPSWS
*
* Where the system lies on SYSRES. See sysgen.rs and the recipes.
TAPEFROM EQU   2                   after the IPL record and supervisor
DISKFROM EQU   HEADS+3             after the supervisor, on cylinder 1
DISKTO   EQU   HEADS+400
*
SMALLEST EQU   32*1024             the least storage
*
$START   CSECT
         ENTRY $ONCARDS,$ONTAPE,$ONDISK,$LIBRARY
$LIBRARY EQU   $START+X'1000'
$ONTAPE  LA    R9,PUB2400
         BALR  R10,0
         BC    15,START-*(,R10)
$ONDISK  LA    R9,PUB2311
         BALR  R10,0
         BC    15,START-*(,R10)
$ONCARDS SR    R9,R9
START    BALR  R10,0
         USING *,R10
         LA    R11,2048
         AR    R11,R11
         LA    R12,REGION
         LA    R2,LOWDATA
         LA    R3,LOWEND-LOWDATA
         BAL   R14,@CLEAR
         STM   R11,R12,SYSBASES
         STC   R9,RESIDENT
         BAL   R8,MEASURE
         L     R1,=A($NEWPSWS)
         MVC   NEWPSWS,0(R1)
         BAL   R8,TABLES
         BAL   R8,LIBRARY
         SR    R0,R0
         BAL   R14,@SETTIME
         SSM   =X'FF'
         B     @JOBCTL
*
* MEASURE: finds the end of storage, and whether it has keys, by the
* program checks that follow from going too far. Returns by R8.
MEASURE  MVC   NEWPSWS+16(8),=A(X'00040000',MEASURE2)
         SR    R1,R1
         L     R2,=A(8*KEYBLOCK)
         L     R3,=A(X'FFFFFF')
MEASURE1 CLI   0(R1),0
         BXLE  R1,R2,MEASURE1
MEASURE2 MVC   NEWPSWS+16(8),=A(X'00040000',MEASURE4)
         SR    R1,R2
         LA    R2,KEYBLOCK
MEASURE3 CLI   0(R1),0
         BXLE  R1,R2,MEASURE3
MEASURE4 C     R1,=A(SMALLEST)
         BL    TOOSMALL
         SH    R1,=Y(LABELLEN)
         MVI   LBLSIZE-LABELMAP(R1),0
         ST    R1,LIBTOP
         ST    R1,LIBKEEP
         ST    R1,LIBLOW
         MVC   NEWPSWS+16(8),=A(X'00040000',MEASURE6)
         SR    R0,R0
         SR    R1,R1
         LA    R3,PROBLEM/KEYBLOCK
MEASURE5 SSK   R0,R1
         AR    R1,R2
         BCT   R3,MEASURE5
         MVI   USERKEY,X'10'
MEASURE6 BR    R8
TOOSMALL LPSW  =A(X'00020000',X'E3')
*
* TABLES: the communication region, the units and the free requests.
* Returns by R8.
TABLES   ST    R12,COMADDR
         MVC   COMDATE,=C'01/01/66'
         MVC   COMTODAY,=C'010166001'
         MVC   COMJOB,=CL8'NO NAME'
         MVC   COMBEGIN(4),=Y(PROBLEM,PROBLEM-1)
         MVC   COMPUBS,=Y(PUBS-LOWCORE)
         MVC   COMLUBS,=Y(LUBS-LOWCORE)
         MVI   COMLINES,56
         MVC   COMMARK,=C'S360'
         MVC   COMLABEL,LIBTOP
         MVC   COMFICL(4),=Y(CLASSES-LOWCORE,CLASSES+2-LOWCORE)
         MVC   CLASSES,=AL1(0,SYSLUBS,SYSLUBS,PROGLUBS)
         MVI   PUBS,X'FF'
         MVC   PUBS+1(256),PUBS
         MVC   PUBS+257(LUBS-PUBS-257),PUBS+256
         MVC   LUBS(255),PUBS
         MVC   LUBS+255((SYSLUBS+PROGLUBS)*LUBSIZE-255),PUBS
         MVC   PUBS(STDLUBS-STDPUBS),STDPUBS
         MVC   LUBS(STDEND-STDLUBS),STDLUBS
         LA    R1,REQUESTS
         LA    R2,MAXREQS
TABLES1  MVC   RQNEXT-REQUEST(2,R1),FREEREQS
         STH   R1,FREEREQS
         LA    R1,RQSIZE(,R1)
         BCT   R2,TABLES1
         BR    R8
*
* LIBRARY: the IPL device becomes SYSRES, or the reader. A card deck's
* phases go to the top of storage. Returns by R8.
LIBRARY  LTR   R9,R9
         BZ    LIBRARY3
         LA    R2,PUBS-PUBSIZE
         USING PUB,R2
LIBRARY1 LA    R2,PUBSIZE(,R2)
         CLC   PUBCUU,IPLUNIT
         BE    LIBRARY2
         CLI   PUBCUU,X'FF'
         BNE   LIBRARY1
LIBRARY2 XC    PUB(PUBSIZE),PUB
         MVC   PUBCUU,IPLUNIT
         STC   R9,PUBTYPE
         DROP  R2
         SH    R2,COMPUBS
         SRL   R2,3
         STC   R2,LUBS+SYSRES*LUBSIZE
         STC   R2,LUBS+SYSRES*LUBSIZE+1
         MVC   LIBFIRST(4),=Y(DISKFROM,DISKTO)
         CLI   RESIDENT,PUB2311
         BCR   8,R8
         MVC   LIBFIRST(4),=Y(TAPEFROM,X'7E00')
         BR    R8
LIBRARY3 MVC   PUBS+READER*PUBSIZE(2),IPLUNIT
         L     R4,=A($LIBRARY)
         L     R3,0(,R4)
         LA    R4,4(,R4)
         L     R2,LIBTOP
         SR    R2,R3
         ST    R2,LIBKEEP
         ST    R2,LIBLOW
         LR    R14,R8
         B     @MOVE
*
         MACRO
&NAME    DEVICE &CUU,&TYPE
&NAME    DC    XL2'&CUU',H'0',AL1(PUB&TYPE,0,0,0)
         MEND
*
* The standard machine. Job control adds other devices on first use.
         DS    0H
STDPUBS  DEVICE 00C,2540R
         DEVICE 00D,2540P
         DEVICE 00E,1403
         DEVICE 01F,1052
         DEVICE 181,2400
         DEVICE 182,2400
         DEVICE 183,2400
STDLUBS  DC    2AL1(READER,READER) SYSRDR, SYSIPT
         DC    AL1(1,1,2,2)        SYSPCH, SYSLST
         DC    2AL1(CONSOLE)       SYSLOG
         DC    (SYSLUBS-SYSLOG)AL1(LUBNONE,LUBNONE) the rest, SYS000
         DC    AL1(4,4,5,5,6,6)    SYS001 to SYS003
STDEND   EQU   *
         END
