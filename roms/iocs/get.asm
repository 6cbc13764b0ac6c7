         TITLE 'GET: from blocks to records'
* Serves every sequential input file, and PUT on one that is updated.
* With two areas, the next block is read while this one is used.
         COPY  IOCS
WORD     EQU   4                   the length of a length word
$IGETOPN IOMODULE
         ENTRY $IRELSE
*
* The last step of OPEN.
OPEN     IOPROC
         MVC   DTFGET,=A(GET)
         L     R2,DTFRECL
         LR    R0,R2
         TM    DTFMODE,DTFBACK
         BZ    FORWARD
         LCR   R0,R0
FORWARD  ST    R0,DTFSTEP
         ST    R2,DTFWHOLE
         TM    DTFMODE,DTFUPDAT
         BO    UPDATING
         CLI   DTFFORM,C'F'
         BNE   OPENED
         TM    DTFOPT,DTFWORKA
         BZ    OPENED
         CH    R2,=H'256'
         BH    OPENED
         BCTR  R2,0
         MVC   DTFMOVE(6),MOVE
         STC   R2,DTFMOVE+1
         MVC   DTFGET,=A(QUICK)
OPENED   IORETURN
UPDATING MVC   DTFPUT,=A(REWRITE)
         MVC   DTFOTHER,DTFIOA     reading ahead would lose the place
         IORETURN
MOVE     MVC   0(0,R15),0(R14)
*
* GET of a short F record into a work area, while the block lasts.
         USING QUICK,R15
         USING DTF,R1
         DROP  R10
QUICK    ST    R14,DTFBACKT
         L     R14,DTFNEXT
         CL    R14,DTFGETTO
         BNL   SLOW
         LR    R15,R0
         EX    0,DTFMOVE
         A     R14,DTFSTEP
         ST    R14,DTFNEXT
         L     R14,DTFBACKT
         IOCODE OK
         BR    R14
SLOW     L     R14,DTFBACKT
         LA    R15,GET
         DROP  R1,R15
         USING DTF,R10
*
* Any GET. R2 and R3 are the record and its length, and R5 the next.
GET      IOENTRY
NEXT     LM    R2,R3,DTFNEXT       and DTFEND
         CR    R2,R3
         BE    FILL
         CLI   DTFFORM,C'F'
         BNE   VARYING
         L     R3,DTFRECL
         LR    R5,R2
         A     R5,DTFSTEP
GIVE     ST    R5,DTFNEXT
         STM   R2,R3,DTFLAST       and DTFLASTL
         TM    DTFOPT,DTFWORKA
         BZ    LOCATE
         L     R4,DTFWORK
         RTCALL $IMOVE
DONE     IOLEAVE OK
LOCATE   IOGIVE R2,DTFIOREG
         B     DONE
*
VARYING  LR    R5,R3
         SR    R3,R2
         CLI   DTFFORM,C'U'
         BE    SIZED
         IOLENGTH R4,R2
         CR    R4,R3
         BH    BADWORD
         CH    R4,=Y(WORD)
         BL    BADWORD
         LA    R5,0(R2,R4)
         LR    R3,R4
         TM    DTFOPT,DTFCOBOL
         BZ    SIZED
         LA    R2,WORD(,R2)
         SH    R3,=Y(WORD)
         C     R3,DTFRECL
         BNH   SIZED
         BAL   R14,WARN
         L     R3,DTFRECL
SIZED    IOADD1 DTFCOUNT,R1
         IOGIVE R3,DTFLNREG
         B     GIVE
BADWORD  ST    R5,DTFNEXT          the rest of the block is lost
         L     R4,DTFWLRAD
         IOSAY FAULT,'4112I THE RECORD HAS A BAD LENGTH WORD'
         B     NEXT
*
* Gets the next block, as R3 bytes at R2.
FILL     XC    DTFLAST,DTFLAST
         TM    DTFSTATE,DTFATEND+DTFDIRTY
         BZ    READ
         TM    DTFSTATE,DTFATEND
         BO    PASTEND
         NI    DTFSTATE,255-DTFDIRTY
         IODRIVER DRVUPDAT
READ     TM    DTFSTATE,DTFBUSY
         BO    CHECK
         BAL   R14,START
CHECK    NI    DTFSTATE,255-DTFBUSY
         IODRIVER DRVCHECK
         BZ    MEASURE
         BP    READ
         BM    ENDED
         SR    R4,R4
         IOSAY FAULT,'4110I THE BLOCK CANNOT BE READ'
         BP    READ
         B     MEND
*
MEASURE  C     R3,DTFBLKL
         BH    WRONG
         CLI   DTFFORM,C'U'
         BH    VBLOCK
         BE    TAKE
         C     R3,DTFWHOLE         dividing is slow
         BE    FBLOCK
         BAL   R14,EXCESS
         BZ    FBLOCK
* As under TOS, a wrong length passes if the program names no way to
* deal with it, but in COBOL only for mode U.
WRONG    TM    DTFOPT,DTFSOFT+DTFSKIP+DTFIGNOR
         BNZ   FAULT
         OC    DTFERRAD(8),DTFERRAD and DTFWLRAD
         BNZ   FAULT
         CLI   DTFFORM,C'U'
         BE    PASSES
         TM    DTFOPT,DTFCOBOL
         BO    FAULT
PASSES   BAL   R14,WARN
         B     MEND
FAULT    L     R4,DTFWLRAD
         IOSAY FAULT,'4111I THE BLOCK HAS THE WRONG LENGTH'
         BP    READ
* A bad block is to be used as it is.
MEND     C     R3,DTFBLKL
         BNH   WITHIN
         L     R3,DTFBLKL
WITHIN   CLI   DTFFORM,C'U'
         BH    VRECORDS
         BE    TAKE
         A     R3,DTFRECL          part of a record counts as one
         BCTR  R3,0
         C     R3,DTFBLKL
         BNH   ROUND
         L     R3,DTFBLKL
ROUND    BAL   R14,EXCESS
         SR    R3,R0
FBLOCK   ST    R3,DTFWHOLE
         L     R1,DTFCOUNT
         ALR   R1,R3
         ST    R1,DTFCOUNT
         TM    DTFMODE,DTFBACK+DTFUPDAT
         BNZ   SLOWLY
         LA    R1,0(R2,R3)
         ST    R1,DTFGETTO
         B     TAKE
SLOWLY   TM    DTFMODE,DTFBACK
         BZ    TAKE
         AR    R2,R3               the last record comes first
         S     R2,DTFRECL
         LCR   R3,R3
         B     TAKE
*
VBLOCK   IOLENGTH R4,R2
         CR    R4,R3
         BNE   WRONG
VRECORDS LA    R2,WORD(,R2)
         SH    R3,=Y(WORD)
         BM    READ
TAKE     AR    R3,R2
         STM   R2,R3,DTFNEXT       and DTFEND
         LM    R2,R3,DTFIOA        and DTFOTHER
         CR    R2,R3
         BE    NEXT
         ST    R3,DTFIOA
         ST    R2,DTFOTHER
         BAL   R14,START
         B     NEXT
*
ENDED    TM    DTFOPT,DTFCOBOL
         BZ    EOFADDR
         OI    DTFSTATE,DTFATEND
         IOLEAVE END
EOFADDR  MVC   DTFBACKT(4),DTFEOFAD
         IOLEAVE END
PASTEND  IOSAY FAIL,'4105I THE FILE HAS ENDED ALREADY'
*
START    IOSUB
         OI    DTFSTATE,DTFBUSY
         L     R2,DTFIOA
         L     R3,DTFBLKL
         IODRIVER DRVSTART
         IORETURN
*
* R0 gets the bytes of R3 that make no whole record, and is tested.
EXCESS   SR    R0,R0
         LR    R1,R3
         D     R0,DTFRECL
         LTR   R0,R0
         BR    R14
*
* Tells of the first wrong length that passes. Keeps R2-R5.
WARN     TM    DTFSTATE,DTFWARND
         BOR   R14
         IOSUB
         OI    DTFSTATE,DTFWARND
         STM   R2,R5,KEPT
         SR    R2,R2
         IOSAY TELL,'4114I THE LENGTH IS WRONG, BUT READING GOES ON'
         LM    R2,R5,KEPT
         IORETURN
*
* PUT replaces the record last got, whose length cannot change.
REWRITE  IOENTRY
         LM    R4,R5,DTFLAST       and DTFLASTL
         LTR   R4,R4
         BZ    UNREAD
         OI    DTFSTATE,DTFDIRTY
         TM    DTFOPT,DTFWORKA
         BZ    DONE
         L     R2,DTFWORK
         LR    R3,R5
         RTCALL $IMOVE
         B     DONE
UNREAD   IOSAY FAIL,'4107I NO RECORD WAS READ TO BE REWRITTEN'
*
* RELSE passes over the rest of the block.
$IRELSE  IOENTRY
         TM    DTFMODE,DTFOUT
         BO    DONE
         MVC   DTFNEXT,DTFEND
         B     DONE
*
         LTORG
KEPT     DS    4F
         END
