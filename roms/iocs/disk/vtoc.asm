         TITLE 'Finding a file on a pack'
* $IVOPEN opens the file's next volume. It leaves the extents in
* DTFXTNTS, and DTFID at the start of the first. Without a DLBL a file
* has the name of its unit, but input makes do with the first file.
         COPY  VTOC
         COPY  COMREG
         COPY  LABELMAP
VOL1     EQU   3                   its number on the first track
VOLSER   EQU   DSDATA+4
VOLVTOC  EQU   DSDATA+11
CYLS     EQU   200                 the rest are spares
$IVOPEN  IOMODULE
         ENTRY $IVSAVE,$IVDSCB,$IVNEXT,$IVFIND,$IVSHAPE
         USING VTOC,R11
*
OPEN     IOPROC
         LA    R11,WORK
         XC    DTFSEEK(DTFDISKL-(DTFSEEK-DTF)),DTFSEEK
         BAL   R14,DLBL
         LA    R0,PUB2311
         RTCALL $IDEVICE
         BAL   R14,VOLUME
         TM    DTFMODE,DTFOUT
         BO    CREATE
         BAL   R14,LOCATE
         B     USER
CREATE   RTCALL $IVMAKE
USER     RTCALL $IVUSER
         LA    R7,DTFXTNTS
         ST    R7,DTFXTNT
         MVC   DTFTRACK,XTLOW-EXTENT(R7)
         MVI   DTFR,0
RETURN   IORETURN
*
* Takes the name from DLBL, and this volume's unit and extents from the
* EXTENT statements. R3 counts down the volumes, R4 is the statement
* before, and R7 the next extent.
DLBL     IOSUB
         MVI   VTNAME,C' '
         MVC   VTNAME+1(VTEXPIRE+L'VTEXPIRE-VTNAME-1),VTNAME
         MVI   VTNAMED,0
         LA    R0,LBLDISK
         RTCALL $ILOOKUP
         BM    UNNAMED
         USING LABELMAP,R2
         MVI   VTNAMED,1
         MVC   VTNAME,LBDID
         CLI   LBDID,C' '
         BNE   DATED
         MVC   VTNAME(L'DTFNAME),DTFNAME
DATED    MVC   VTEXPIRE,LBDEXP
         LH    R3,DTFREEL
         SR    R4,R4
         LA    R7,DTFXTNTS
         LA    R2,LBDSIZE(,R2)
EXTENTS  CLI   LBLSIZE,0
         BE    RETURN
         CLI   LBLKIND,LBLXTENT
         BNE   RETURN
         LTR   R4,R4
         BZ    SAMEVOL
         CLC   LBXUNIT(L'LBXUNIT+L'LBXSER),LBXUNIT-LABELMAP(R4)
         BE    SAMEVOL
         BCTR  R3,0
SAMEVOL  LTR   R3,R3
         BP    PASS
         BM    FURTHER
         MVC   CCBUNIT,LBXUNIT
         MVC   VTSERIAL,LBXSER
         CLC   LBXHIGH,ZEROS       input need not name tracks
         BE    PASS
         LA    R0,DTFXTNTS+3*XTSIZE
         CR    R7,R0
         BE    TOOMANY
         MVC   XTFIELD-EXTENT(L'XTFIELD,R7),LBXTYPE
         LA    R7,XTSIZE(,R7)
PASS     LR    R4,R2
         LA    R2,LBXSIZE(,R2)
         B     EXTENTS
         DROP  R2
FURTHER  MVI   DTFMORE,1
         IORETURN
UNNAMED  MVC   VTNAME(3),=C'SYS'
         SR    R2,R2
         IC    R2,CCBNUM
         CVD   R2,DECIMAL
         UNPK  VTNAME+3(3),DECIMAL
         OI    VTNAME+5,X'F0'
         IORETURN
TOOMANY  IOSAY FAIL,'4150I A FILE HAS MORE THAN 3 EXTENTS ON A PACK'
*
* Reads VOL1, and the format 4 label that it points to.
VOLUME   IOSUB
         MVI   DTFR,VOL1
         LA    R2,DSDATA
         LA    R3,80
         IODISK RDDATA
         BNZ   NOVTOC
         CLC   DSDATA(4),=C'VOL1'
         BNE   NOVTOC
         CLI   VTSERIAL,C' '
         BE    ANYPACK
         CLC   VTSERIAL,VOLSER
         BE    ANYPACK
         IOSAY FAIL,'4124I THE PACK HAS ANOTHER SERIAL NUMBER'
ANYPACK  MVC   VTSERIAL,VOLSER
         MVC   VTFORMAT,VOLVTOC
         MVC   DTFID,VTFORMAT
         IODSCB RDKEYED
         CLI   DSFORMAT,C'4'
         BNE   NOVTOC
         MVC   VTFIRST(8),DS1XTNTS+XTLOW-XTFIELD and VTLAST
         LH    R1,DS4CYLS
         CH    R1,=Y(CYLS)
         BNH   LIMIT
         LA    R1,CYLS
LIMIT    BCTR  R1,0
         SLL   R1,16
         LA    R1,HEADS-1(,R1)
         ST    R1,VTEND
         IORETURN
NOVTOC   IOSAY FAIL,'4151I THE PACK HAS NO TABLE OF CONTENTS'
*
LOCATE   IOSUB
         LA    R0,KEYEQ
         LA    R4,VTNAME
         RTCALL $IVFIND
         BZ    FOUND
         CLI   VTNAMED,0
         BNE   ABSENT
         L     R1,VTFIRST
         IOTRACK R1
         RTCALL $IVNEXT
         BZ    FOUND
ABSENT   IOSAY FAIL,'4152I THE FILE IS NOT ON THE PACK'
FOUND    MVC   DTFF1,DTFID
         MVC   KEPT,DSCB
         RTCALL $IVSHAPE
         OC    DS1ORG-DSCB+KEPT(1),DS1ORG-DSCB+KEPT
         BZ    WHOLE               a label need not say
         CLC   DS1ORG(1),DS1ORG-DSCB+KEPT
         BNE   UNLIKE
         CLI   DTFKIND,C'D'
         BH    INDEXED
         CLC   DS1KEYL,DS1KEYL-DSCB+KEPT
         BE    WHOLE
UNLIKE   IOSAY FAIL,'4153I THE FILE IS NOT AS THE PROGRAM DESCRIBES IT'
INDEXED  CLI   DTFKIND,C'I'
         BNE   WHOLE
         CLC   DS1BLKL(DS1KEYAT-DS1BLKL),DS1BLKL-DSCB+KEPT
         BNE   UNLIKE
         OC    DS1KEYAT,DS1KEYAT   zero is also a key kept apart
         BZ    WHOLE
         OC    DS1KEYAT-DSCB+KEPT(2),DS1KEYAT-DSCB+KEPT
         BZ    WHOLE
         CLC   DS1KEYAT,DS1KEYAT-DSCB+KEPT
         BNE   UNLIKE
WHOLE    MVC   DSCB,KEPT
         TM    DS1FLAGS,DS1FINAL
         BO    FINAL
         CLI   DTFMORE,0
         BNE   TAKE
         IOSAY FAIL,'4154I THE FILE WAS NOT CLOSED, OR LACKS A VOLUME'
FINAL    MVI   DTFMORE,0
TAKE     CLI   DS1COUNT,3
         BH    TOOMANY
         MVC   DTFCLEAN,DS1CLEAN
         XC    DTFXTNTS,DTFXTNTS
         LA    R2,DS1XTNTS
         LA    R3,3
         LA    R7,DTFXTNTS
COPY     CLI   0(R2),XTLABELS
         BNE   DATA
         MVC   DTFUHL,XTLOW-XTFIELD(R2)
         B     COPIED
DATA     MVC   XTFIELD-EXTENT(L'XTFIELD,R7),0(R2)
         LA    R7,XTSIZE(,R7)
COPIED   LA    R2,L'XTFIELD(,R2)
         BCT   R3,COPY
         IORETURN
*
* Fills in the organization and the format in DSCB, from the DTF.
$IVSHAPE IOPROC
         MVI   DS1ORG,X'40'
         CLI   DTFKIND,C'I'
         BH    FORMAT
         MVI   DS1ORG,X'80'
         BE    FORMAT
         MVI   DS1ORG,X'20'
FORMAT   LM    R2,R3,DTFRECL       and DTFBLKL
         MVI   DS1FORM,X'C0'
         CLI   DTFFORM,C'U'
         BE    LENGTHS
         MVI   DS1FORM,X'80'
         LR    R4,R2
         BL    BLOCKED
         MVI   DS1FORM,X'40'
         LA    R2,4(,R2)
         LA    R4,4(,R2)
BLOCKED  CR    R3,R4
         BNH   LENGTHS
         OI    DS1FORM,X'10'
LENGTHS  STH   R2,DS1RECL
         STH   R3,DS1BLKL
         MVC   DS1KEYL,DTFKEYL+1
         MVC   DS1KEYAT,DTFKEYAT
         TM    DTFKEYAT,X'80'
         BZ    RETURN
         XC    DS1KEYAT,DS1KEYAT
         IORETURN
*
* Brings the format 1 label up to date. R8 is DS1FINAL or zero.
$IVSAVE  IOPROC
         LA    R11,WORK
         MVC   DTFID,DTFF1
         IODSCB RDKEYED
         STC   R8,DS1FLAGS
         MVC   DS1LSTAR,DTFLSTAR
         MVC   DS1LEFT,DTFLEFT
         MVC   DS1CLEAN,DTFCLEAN
         XC    DS1XTNTS(3*L'XTFIELD),DS1XTNTS
         MVI   DS1COUNT,0
         LA    R2,DS1XTNTS
         OC    DTFUHL,DTFUHL
         BZ    OWN
         MVI   0(R2),XTLABELS
         MVC   XTLOW-XTFIELD(4,R2),DTFUHL
         MVC   XTHIGH-XTFIELD(4,R2),DTFUHL
         LA    R2,L'XTFIELD(,R2)
OWN      LA    R7,DTFXTNTS
SAVE     MVC   0(L'XTFIELD,R2),XTFIELD-EXTENT(R7)
         IOINC DS1COUNT
         LA    R2,L'XTFIELD(,R2)
         LA    R7,XTSIZE(,R7)
         CLI   XTTYPE-EXTENT(R7),0
         BNE   SAVE
         IODSCB WRKEYED
         IORETURN
*
* Reads the first label whose key is, by the search in R0, the one at
* R4; or answers END.
$IVFIND  IOPROC
         L     R1,VTFIRST
         IOTRACK R1
         BAL   R14,SEARCH
         IORETURN
*
* Reads the next format 1 label after DTFID, or answers END.
$IVNEXT  IOPROC
INUSE    LA    R0,KEYHIGH
         LA    R4,ZEROS
         BAL   R14,SEARCH
         BNZ   RETURN
         CLI   DSFORMAT,C'1'
         BNE   INUSE
         IORETURN
*
SEARCH   IOSUB
         LA    R1,NOTHING
         LA    R5,L'DSKEY
         L     R6,VTLAST
         RTCALL $IDISKSC
         BNZ   RETURN
         IODSCB RDKEYED
         IORETURN
*
* Does the command in R1 with DSCB, on the label at DTFID.
$IVDSCB  IOPROC
         SR    R0,R0
         LA    R2,DSDATA
         LA    R3,L'DSDATA
         LA    R4,DSKEY
         LA    R5,L'DSKEY
         RTCALL $IDISKDO
         BNZ   NOVTOC
         IORETURN
*
ZEROS    DC    XL(L'DSKEY)'00'
         LTORG
DECIMAL  DS    D
WORK     DS    XL(VTSIZE)
KEPT     DS    XL(L'DSCB)
         END
