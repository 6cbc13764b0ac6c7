         TITLE 'Tapes with standard labels'
*    VOL1 HDR1 [UHLn] mark data mark EOF1 [UTLn] mark mark
*
* EOV1 stands in for EOF1 when another reel follows. DTFHDR1 starts
* as the file's TLBL, with blanks for what that leaves out. Input fills
* the blanks from the tape and compares; output fills them itself.
         COPY  IOCS
         COPY  COMREG
         COPY  LABELMAP
LABEL    DSECT
LABKIND  DS    CL4
LABFIELD DS    0CL50
LABID    DS    CL17
LABSER   DS    CL6                 of the file's first reel
LABVOL   DS    CL4
LABSEQ   DS    CL4
LABGEN   DS    CL4
LABVER   DS    CL2
LABMADE  DS    CL6                 a blank, then YYDDD
LABEXP   DS    CL6
LABSAFE  DS    C
LABCOUNT DS    CL6
LABSYS   DS    CL13
IDENTITY EQU   LABMADE-LABFIELD    the bytes that input compares
SERIAL   EQU   DTFHDR1+LABSER-LABFIELD
VOLUME   EQU   DTFHDR1+LABVOL-LABFIELD
SEQUENCE EQU   DTFHDR1+LABSEQ-LABFIELD
MADE     EQU   DTFHDR1+LABMADE-LABFIELD
EXPIRES  EQU   DTFHDR1+LABEXP-LABFIELD
ATLOAD   EQU   X'08'               in sense byte 1
* TOS keeps each TLBL in 80 bytes at the start of the problem area.
TOSSIZE  EQU   40                  their length is so far before it
TOSNAME  EQU   1
TOSFIELD EQU   9
*
$ITAPSTD IOMODULE
         USING LABEL,R9
         DC    A(HEAD,TAIL)
*
HEAD     IOPROC
         LA    R9,DTFLBUF
         CLC   DTFREEL,=H'0'
         BE    FIRST
         LA    R4,VOLUME
         BAL   R14,ADDONE
         B     WHICHWAY
FIRST    BAL   R14,TLBL
WHICHWAY TM    DTFMODE,DTFOUT
         BO    CREATE
         TM    DTFMODE,DTFBACK
         BO    BACKWARD
SEEK     IOTAPEOP TPREAD
         BM    NOLABEL
         CLC   LABKIND(3),=C'VOL'
         BE    SEEK
         CLC   LABKIND,=C'HDR1'
         BNE   NOLABEL
         CLC   LABSEQ,SEQUENCE
         BNL   HEADER
         LA    R4,3                over its labels, data and trailers
PASS     IOTAPEOP TPFSF
         BCT   R4,PASS
         B     SEEK
HEADER   BAL   R14,COMPARE
         L     R4,DTFHEADS
         LA    R5,C'O'
         BAL   R14,OTHERS
RETURN   IORETURN
NOLABEL  IOSAY FAIL,'4122I THE TAPE HAS NO LABEL FOR THE FILE'
*
* From just past the trailers' tape mark. The trailers come first.
BACKWARD IOTAPEOP TPBACK
         BNM   NOLABEL
         L     R4,DTFTAILS
         LA    R5,C'O'
         L     R6,=C'EOF1'
         BAL   R14,BACKTO
         BAL   R14,COMPARE
         IOTAPEOP TPBSF
         IORETURN
*
CREATE   MVC   MADE(L'LABMADE),BLANKS
         IOTAPEOP TPSENSE
         TM    LABEL+1,ATLOAD
         BZ    FOLLOWER
         BAL   R14,NEWREEL
         B     DEFAULTS
FOLLOWER IOTAPEOP TPBSF            to the trailer of the file before
         IOTAPEOP TPBSF
         IOTAPEOP TPFSF
         IOTAPEOP TPREAD
         BM    NOFORMER
         CLC   LABKIND,=C'EOF1'
         BNE   NOFORMER
         LA    R4,LABSEQ
         BAL   R14,ADDONE
         IOTAPEOP TPFSF
DEFAULTS MVC   LABID,DTFTITLE
         MVC   LABGEN(L'LABGEN+L'LABVER),=C'000101'
         COMRG
         MVI   LABMADE,C' '
         MVC   LABMADE+1(5),COMTODAY+4-COMREG(R1)
         MVC   LABEXP,LABMADE
         MVI   LABSAFE,C'0'
         BAL   R14,MERGE
         MVC   LABKIND,=C'HDR1'
         L     R4,DTFHEADS
         LA    R5,C'O'
         LA    R6,C'H'
         B     GROUP
NOFORMER IOSAY FAIL,'4123I THE TAPE IS NOT AT THE END OF A FILE'
*
* Leaves the tape after VOL1, which it writes if there is none, and
* LABEL with the numbers of the reel and of a first file.
NEWREEL  IOSUB
         MVC   REEL,=C'SCRTCH'
         CLI   SERIAL,C' '
         BE    READVOL
         MVC   REEL,SERIAL
READVOL  LA    R0,TPREAD
         RTCALL $ITAPTRY
         BNZ   INITIAL
         CLC   LABKIND,=C'VOL1'
         BNE   INITIAL
         MVC   REEL,LABFIELD
         CLC   DTFREEL,=H'0'
         BNE   EXPIRED
         CLI   SERIAL,C' '
         BE    EXPIRED
         CLC   REEL,SERIAL
         BE    EXPIRED
         IOSAY FAIL,'4124I THE REEL HAS ANOTHER SERIAL NUMBER'
EXPIRED  LA    R0,TPREAD
         RTCALL $ITAPTRY
         BNZ   REUSE
         CLC   LABKIND,=C'HDR1'
         BNE   REUSE
         CLC   LABEXP,LABMADE
         BNH   REUSE
         COMRG
         CLC   LABEXP+1(5),COMTODAY+4-COMREG(R1)
         BNH   REUSE
         IOSAY FAIL,'4125I THE REEL HAS A FILE THAT HAS NOT EXPIRED'
REUSE    IOTAPEOP TPREWIND
         IOTAPEOP TPFSR
         B     NUMBERS
INITIAL  IOTAPEOP TPREWIND
         BAL   R14,CLEAR
         MVC   LABKIND,=C'VOL1'
         MVC   LABFIELD(L'REEL),REEL
         IOTAPEOP TPWRITE
NUMBERS  MVC   LABSER,REEL
         MVC   LABVOL(L'LABVOL+L'LABSEQ),=C'00010001'
         IORETURN
*
TAIL     IOPROC
         LA    R9,DTFLBUF
         L     R4,DTFTAILS
         LR    R5,R0
         TM    DTFMODE,DTFOUT
         BO    TRAILER
         LA    R5,C'F'
         TM    DTFMODE,DTFBACK
         BO    BACKHEAD
         IOTAPEOP TPREAD
         BM    NOTAIL
         CLC   LABKIND,=C'EOF1'
         BE    COUNTED
         LA    R5,C'V'
         CLC   LABKIND,=C'EOV1'
         BNE   NOTAIL
COUNTED  CLI   DTFMOVED,0
         BNE   CHECKED
         MVC   REEL,LABCOUNT
         BAL   R14,BLOCKS
         CLC   REEL,LABCOUNT
         BE    CHECKED
         IOSAY FAIL,'4127I THE TRAILER LABEL COUNTS OTHER BLOCKS'
CHECKED  BAL   R14,OTHERS
         CH    R5,=Y(C'V')
         BNE   ENDED
         IORETURN AGAIN
BACKHEAD L     R4,DTFHEADS
         L     R6,=C'HDR1'
         BAL   R14,BACKTO
ENDED    IORETURN END
NOTAIL   IOSAY FAIL,'4126I THE TRAILER LABEL IS MISSING'
*
* Writes a group of labels. R4 is the program's routine, R5 what it is
* told, and R6 is C'H' or C'T'.
TRAILER  MVC   LABKIND,=C'EOF1'
         STC   R5,LABKIND+2
         LA    R6,C'T'
GROUP    MVC   REEL(L'LABKIND),LABKIND
         BAL   R14,CLEAR
         MVC   LABKIND,REEL
         MVC   LABFIELD,DTFHDR1
         BAL   R14,BLOCKS
         MVC   LABSYS,=CL13'DOS/TOS/360'
         IOTAPEOP TPWRITE
         LTR   R4,R4
         BZ    ENDGROUP
         LA    R7,C'1'
USER     BAL   R14,CLEAR
         MVC   LABKIND(3),=C'UHL'
         STC   R6,LABKIND+1
         STC   R7,LABKIND+3
         LR    R0,R5
         RTCALL $ILABEL
         BP    NOTLAST
         LA    R7,C'8'
NOTLAST  IOTAPEOP TPWRITE
         LA    R7,1(,R7)
         CH    R7,=Y(C'8')
         BNH   USER
ENDGROUP IOTAPEOP TPMARK
         IORETURN
*
* Reads on to the group's tape mark, showing the user labels.
OTHERS   IOSUB
READON   IOTAPEOP TPREAD
         BM    RETURN
         BAL   R14,SHOW
         B     READON
*
* Reads back to the label that begins as R6 does, likewise.
BACKTO   IOSUB
READBACK IOTAPEOP TPBACK
         BM    NOLABEL
         LTR   R3,R3
         BZ    NOLABEL
         C     R6,LABKIND
         BE    RETURN
         BAL   R14,SHOW
         B     READBACK
*
* Shows a user label to the routine at R4, which is told R5. R4 becomes
* zero when the routine wants no more.
SHOW     LTR   R4,R4
         BZR   R14
         CLC   LABKIND(3),=C'HDR'
         BER   R14
         CLC   LABKIND(2),=C'EO'
         BER   R14
         IOSUB
         LR    R0,R5
         RTCALL $ILABEL
         BP    RETURN
         SR    R4,R4
         IORETURN
*
COMPARE  IOSUB
         BAL   R14,MERGE
         CLC   LABFIELD(IDENTITY),DTFHDR1
         BE    RETURN
         MVC   STRANGER+L'STRANGER(LABGEN-LABFIELD),LABFIELD
         LA    R0,L'STRANGER+LABGEN-LABFIELD
         LA    R1,STRANGER
         RTCALL $IFAIL
*
* Fills each blank field of DTFHDR1 from LABEL.
MERGE    LA    R1,LENGTHS
         LA    R2,DTFHDR1
         LA    R3,LABFIELD
         LA    R0,L'LENGTHS
         SR    R15,R15
FIELD    IC    R15,0(,R1)
         EX    R15,ISBLANK
         BNE   GIVEN
         EX    R15,FILL
GIVEN    LA    R1,1(,R1)
         LA    R2,1(R15,R2)
         LA    R3,1(R15,R3)
         BCT   R0,FIELD
         BR    R14
ISBLANK  CLC   0(0,R2),BLANKS
FILL     MVC   0(0,R2),0(R3)
*
* Sets DTFHDR1 from the file's TLBL, if it has one.
TLBL     IOSUB
         MVC   DTFHDR1,BLANKS
         LA    R0,LBLTAPE
         RTCALL $ILOOKUP
         BM    TOS
         MVC   DTFHDR1,LBTHDR1-LABELMAP(R2)
         IORETURN
TOS      COMRG
         CLC   COMMARK-COMREG(4,R1),=C'S360'
         BE    RETURN
         LH    R2,COMBEGIN-COMREG(,R1)
         LR    R3,R2
         SH    R3,=Y(TOSSIZE)
         LH    R3,0(,R3)
         AR    R3,R2
TOSNEXT  CR    R2,R3
         BNL   RETURN
         CLC   DTFNAME(7),TOSNAME(R2)
         BE    TOSFOUND
         LA    R2,80(,R2)
         B     TOSNEXT
TOSFOUND MVC   DTFHDR1,TOSFIELD(R2)
         CLI   EXPIRES,0           a count of days, not a date
         BNE   RETURN
         MVC   EXPIRES(L'LABEXP),BLANKS
         IORETURN
*
CLEAR    MVC   DTFLBUF,BLANKS
         BR    R14
*
* Puts the block count in LABEL.
BLOCKS   L     R0,DTFBLKS
         CVD   R0,DECIMAL
         UNPK  LABCOUNT,DECIMAL
         OI    LABCOUNT+5,X'F0'
         BR    R14
*
* Adds one to the four digits at R4.
ADDONE   NC    0(4,R4),=X'0F0F0F0F' a blank counts as zero
         OI    3(R4),X'F0'
         PACK  DECIMAL,0(4,R4)
         AP    DECIMAL,=P'1'
         UNPK  0(4,R4),DECIMAL
         OI    3(R4),X'F0'
         BR    R14
*
LENGTHS  DC    XL9'100503030301050500' of the fields, each less one
BLANKS   DC    CL80' '
STRANGER DC    C'4128I THE TAPE HAS ANOTHER FILE OR REEL: '
         DS    CL(LABGEN-LABFIELD)
         LTORG
DECIMAL  DS    D
REEL     DS    CL6                 a serial number, or other scratch
         END
