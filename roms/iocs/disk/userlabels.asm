         TITLE 'User labels on a pack'
* Up to eight header labels lie on a track of their own, each with its
* first four characters as its key, and an end-of-file record last.
         COPY  IODISK
MOST     EQU   8
$IVUSER  IOMODULE
USER     IOPROC
         L     R6,DTFUHL
         LTR   R6,R6
         BZ    RETURN
         OC    DTFHEADS,DTFHEADS
         BZ    RETURN
         IOTRACK R6
         LA    R2,DTFLBUF
         LA    R3,L'DTFLBUF
         LA    R5,4
         TM    DTFMODE,DTFOUT
         BO    CREATE
CHECK    IOINC DTFR
         IODISK RDDATA
         BNZ   RETURN
         BAL   R14,ROUTINE
         BP    CHECK
RETURN   IORETURN
*
CREATE   MVI   DTFLBUF,C' '
         MVC   DTFLBUF+1(L'DTFLBUF-1),DTFLBUF
         MVC   DTFLBUF(3),=C'UHL'
         IC    R1,DTFR
         LA    R1,C'1'(,R1)
         STC   R1,DTFLBUF+3
         LA    R6,MOST
         BAL   R14,ROUTINE
         BP    WRITE
         SR    R6,R6
WRITE    LR    R4,R2
         IODISK WRNEW
         IOINC DTFR
         EX    R6,ENOUGH
         BL    CREATE
         SR    R3,R3
         SR    R5,R5
         IODISK WRNEW
         IORETURN
ENOUGH   CLI   DTFR,0
*
ROUTINE  L     R4,DTFHEADS
         LA    R0,C'O'
         L     R15,=V($ILABEL)
         BR    R15
         END
