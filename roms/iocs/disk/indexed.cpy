* An indexed file has three areas.
*
* The prime area is whole cylinders. Head 0 of each is its track index,
* the next heads hold blocks in the order of their keys, and the last
* are for overflow. A block's key is that of its last record. The index
* has two entries for a track: one with the highest key that is on the
* track, and one with the highest that belongs to it. Records between
* the two are in a chain of overflow records, in order, each led by a
* link to the next. The last entry of all has the highest key there is.
*
* The cylinder index has an entry with each cylinder's highest key.
* The independent overflow area serves cylinders whose own is full.
         COPY  VTOC
CURSOR   DSECT
CURAREA  DS    A                   a block, or a link and a record
CURNEXT  DS    A                   the next record there
CUREND   DS    A
CURREC   DS    A                   the record in hand, or zero
CURENTRY DS    0XL(LINKSIZE)       the data of an index entry, or link
         DS    XL3
ENTID    DS    XL5                 a track's last block, a chain's
*                                  first record or a track index
ENTFLAGS DS    X
ENTCYL   EQU   X'40'               the last of its cylinder
ENTLAST  EQU   X'20'               the last of the file
ENTCHAIN EQU   X'10'               the second of a pair
         DS    X
CURINDEX DS    XL5                 where that entry is
CURLINK  DS    XL5                 the next block; R is 0 if none
CURBLOCK DS    XL5                 the block in the area; likewise
CURPRIOR DS    XL5                 the block before it; likewise
LINKID   EQU   ENTID-CURENTRY
*
* Record 0 of a track index, or of the independent overflow area, says
* which overflow record was written last, and where the area ends.
AREALAST EQU   DTFAREAC
AREAEND  EQU   DTFAREAC+5          the last three bytes of a CCHH
*
* DTFSTAT, which an assembler program knows by the file's name and C.
STEOF    EQU   X'20'
STFULL   EQU   X'20'               in loading
STNOREC  EQU   X'10'
STTWICE  EQU   X'04'
STORDER  EQU   X'02'               in loading
STNOROOM EQU   X'02'
STCHAIN  EQU   X'01'               the record is in an overflow area
*
         MACRO
&NAME    IOKEYOP &OP,&FIRST,&SECOND
.* MVC or CLC on the keys that two registers address.
&NAME    LH    R15,DTFKEYL
         BCTR  R15,0
         B     *+10
         &OP   0(0,&FIRST),0(&SECOND)
         EX    R15,*-6
         MEND
*
         MACRO
&NAME    IOSPARE &REG,&KEYS
.* Addresses what lies after &KEYS keys in the spare area. It has the
.* key of the block in hand, then the key, link and data of a new one.
&NAME    L     &REG,DTFSPARE
         AIF   (&KEYS EQ 0).END
         AH    &REG,DTFKEYL
         AIF   (&KEYS EQ 1).END
         AH    &REG,DTFKEYL
.END     MEND
