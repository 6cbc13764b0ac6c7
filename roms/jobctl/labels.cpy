* The label statements, which make the records of LABELMAP. R8 is the
* record in hand. The first after a step replaces those before it.
         USING LABELMAP,R8
*
         MACRO
&NAME    FILL  &FIELD,&ROUTINE
.* Puts the next operand, if it is given, in a field of the record.
&NAME    LA    R6,&FIELD
         LA    R3,L'&FIELD
         BAL   R7,&ROUTINE
         MEND
*
* // TLBL file,'id',date,serial,volume,sequence,generation,version.
TLBL     BAL   R7,FILENAME
         LA    R3,LBTSIZE
         LA    R0,LBLTAPE
         BAL   R14,RECORD
         FILL  LBTID,QUOTED
         FILL  LBTEXP,EXPIRY
         FILL  LBTSER,ZEROFILL
         FILL  LBTVOL,ZEROFILL
         FILL  LBTSEQ,ZEROFILL
         FILL  LBTGEN,ZEROFILL
         FILL  LBTVER,ZEROFILL
         B     NEXT
*
* // VOL unit,file names the file of the next TPLAB or DLAB.
VOL      BAL   R14,FIELD
         BAL   R7,UNIT
         BAL   R7,FILENAME
         B     NEXT
*
* // TPLAB 'the label from column 5'. A second card adds nothing used.
TPLAB    LA    R3,LBTSIZE
         LA    R0,LBLTAPE
         BAL   R14,RECORD
         CLI   0(R2),C''''
         BNE   BADFIELD
         C     R2,=A(TEXT+L'TEXT-L'LBTHDR1)
         BH    BADFIELD
         MVC   LBTHDR1,1(R2)
         CLI   LBTSAFE,C''''
         BNE   TPLAB1
         MVI   LBTSAFE,C' '
TPLAB1   CLI   CARD+L'TEXT,C' '
         BE    NEXT
         BAL   R8,GETCARD
         B     NEXT
*
* // DLBL file,'id',date,kind.
DLBL     BAL   R7,FILENAME
         LA    R3,LBDSIZE
         LA    R0,LBLDISK
         BAL   R14,RECORD
         FILL  LBDID,QUOTED
         FILL  LBDEXP,EXPIRY
         B     NEXT
*
* // DLAB 'id, format and serial', and on a second card from column 16:
* volume,created,expires,'system'.
DLAB     LA    R3,LBDSIZE
         LA    R0,LBLDISK
         BAL   R14,RECORD
         BAL   R14,FIELD
         CH    R5,=Y(1+L'LBDID+1+L'LBDSER+1)
         BNE   BADFIELD
         MVC   LBDID,1(R4)
         MVC   LBDSER,1+L'LBDID+1(R4)
         CLI   CARD+L'TEXT,C' '
         BE    NEXT
         ST    R8,PATCH
         BAL   R8,GETCARD
         L     R8,PATCH
         LA    R2,TEXT
         BAL   R14,BLANKS
         BAL   R14,FIELD
         BAL   R14,FIELD
         LA    R6,LBDEXP+1
         LA    R3,L'LBDEXP-1
         BAL   R7,ZEROFILL
         B     NEXT
*
* // EXTENT unit,serial,type,sequence,first track,tracks. The unit may
* be left out after the first.
EXTENT   BAL   R14,FIELD
         BZ    EXTENT1
         BAL   R7,UNIT
         MVC   LASTUNIT,UNITID
EXTENT1  BAL   R7,XRECORD
         MVC   LBXUNIT,LASTUNIT
         MVC   LBXSER,LBXTYPE      blanks, over the name
         FILL  LBXSER,ZEROFILL
         MVC   LBXTYPE(2),=X'0100'
         FILL  LBXTYPE,ONEBYTE
         FILL  LBXSEQ,ONEBYTE
         BAL   R14,FIELD
         BZ    EXTENT2
         BAL   R14,DECIMAL
         LR    R3,R0
         LA    R6,LBXLOW
         BAL   R14,TRACK
         BAL   R14,FIELD
         BAL   R14,DECIMAL
         LTR   R0,R0
         BZ    BADFIELD
         AR    R3,R0
         BCTR  R3,0
         LA    R6,LBXHIGH
         BAL   R14,TRACK
         B     NEXT
EXTENT2  XC    LBXLOW(8),LBXLOW    no place is given: the pack knows it
         B     NEXT
*
* // XTENT type,sequence,lower,upper,'serial',unit. A limit is nine
* digits, of which the last six are the cylinder and the head.
XTENT    BAL   R7,XRECORD
         FILL  LBXTYPE,ONEBYTE
         FILL  LBXSEQ,ONEBYTE
         FILL  LBXLOW,LIMIT
         FILL  LBXHIGH,LIMIT
         FILL  LBXSER,QUOTED
         BAL   R14,FIELD
         BAL   R7,UNIT
         MVC   LBXUNIT,UNITID
         B     NEXT
*
* FILENAME: the next field is the name for the next record.
FILENAME BAL   R14,FIELD
         BAL   R14,ISNAME
         MVC   FILE,WORD
         BR    R7
*
* XRECORD: adds an extent's record, which must follow a disk file's.
XRECORD  CLI   LASTKIND,LBLXTENT
         BE    XRECORD1
         CLI   LASTKIND,LBLDISK
         BNE   BADORDER
XRECORD1 LA    R3,LBXSIZE
         LA    R0,LBLXTENT
         LR    R14,R7
*
* RECORD: adds a blank record of kind R0 and length R3, for FILE.
RECORD   CLI   FILE,0
         BE    BADORDER
         L     R8,COMLABEL
         SR    R1,R1
         TM    MODE,NEWLABEL
         BZ    RECORD2
RECORD1  AR    R8,R1
         IC    R1,LBLSIZE
         LTR   R1,R1
         BNZ   RECORD1
RECORD2  OI    MODE,NEWLABEL
         LA    R1,0(R3,R8)
         S     R1,COMLABEL
         CH    R1,=Y(LABELLEN-LBDSIZE)
         BNL   NOLABELS
         MVI   LBLFILE,C' '
         MVC   LBLFILE+1(LBDSIZE-3),LBLFILE
         MVC   LBLFILE,FILE
         STC   R3,LBLSIZE
         STC   R0,LBLKIND
         STC   R0,LASTKIND
         AR    R3,R8
         MVI   LBLSIZE-LABELMAP(R3),0
         BR    R14
NOLABELS FAULT '1L00I TOO MANY LABEL STATEMENTS'
*
* The routines for FILL fill the R3 bytes at R6, and return by R7.
*
* QUOTED: a text in apostrophes.
QUOTED   BAL   R14,FIELD
         BCR   8,R7
         CLI   0(R4),C''''
         BNE   BADFIELD
         LA    R1,0(R5,R4)
         BCTR  R1,0
         CLI   0(R1),C''''
         BNE   BADFIELD
         LA    R4,1(,R4)
         SH    R5,=H'2'
         BM    BADFIELD
         BCR   8,R7
         B     TAKE
*
* ZEROFILL: a text on the right, with zeros before it.
ZEROFILL BAL   R14,FIELD
         BCR   8,R7
ZEROFIL1 CR    R3,R5
         BNH   TAKE
         MVI   0(R6),C'0'
         LA    R6,1(,R6)
         BCT   R3,ZEROFIL1
TAKE     CR    R5,R3
         BH    BADFIELD
         BCTR  R5,0
         EX    R5,TAKETEXT
         BR    R7
TAKETEXT MVC   0(0,R6),0(R4)
*
* EXPIRY: yy/ddd, or a number of days from today, as a blank and YYDDD.
EXPIRY   BAL   R14,FIELD
         BCR   8,R7
         CLI   WORD+2,C'/'
         BNE   EXPIRY1
         LR    R3,R5
         LA    R5,2
         BAL   R14,DECIMAL
         LA    R4,1(,R4)
         LR    R5,R3
         SH    R5,=H'3'
         LR    R3,R0
         BAL   R14,DECIMAL
         CH    R0,=H'366'
         BH    BADFIELD
         B     EXPIRY3
EXPIRY1  BAL   R14,DECIMAL
         PACK  DOUBLE,COMTODAY+4(2)
         CVB   R3,DOUBLE
         PACK  DOUBLE,COMTODAY+6(3)
         CVB   R1,DOUBLE
         AR    R0,R1
EXPIRY2  LA    R1,365
         EX    R3,LEAPYEAR
         BNZ   *+8
         LA    R1,366
         CR    R0,R1
         BNH   EXPIRY3
         SR    R0,R1
         LA    R3,1(,R3)
         B     EXPIRY2
EXPIRY3  MH    R3,=H'1000'
         AR    R0,R3
         CVD   R0,DOUBLE
         UNPK  1(5,R6),DOUBLE
         OI    5(R6),C'0'
         BR    R7
LEAPYEAR TM    =X'03',0
*
ONEBYTE  BAL   R14,FIELD
         BCR   8,R7
         BAL   R14,DECIMAL
         CH    R0,=H'255'
         BH    BADFIELD
         STC   R0,0(,R6)
         BR    R7
*
LIMIT    BAL   R14,FIELD
         BAL   R14,DECIMAL
         SRDL  R0,32
         D     R0,=F'1000'
         CH    R0,=Y(HEADS)
         BNL   BADFIELD
         MH    R1,=Y(HEADS)
         LR    R3,R1
         AR    R3,R0
         LR    R14,R7
*
* TRACK: stores track number R3 at R6, as CCHH.
TRACK    CH    R3,=Y(203*HEADS)
         BNL   BADFIELD
         SR    R0,R0
         LR    R1,R3
         D     R0,=A(HEADS)
         STH   R1,DOUBLE
         STH   R0,DOUBLE+2
         MVC   0(4,R6),DOUBLE
         BR    R14
         DROP  R8
