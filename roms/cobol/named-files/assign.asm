         TITLE 'ASSIGN TO a data item'
* $HASSIGN makes the name by which the operator is asked for a file from
* the R0 bytes at R1, less their trailing blanks and zeros. It puts a
* halfword of length at R2, and the name behind that. A name that is too
* long, or has a control character, is left empty.
         COPY  REGS
         COPY  FCB
$HNAMING CSECT
$HASSIGN CBENTER R5
         LR    R4,R1
         AR    R4,R0
TRIM     BCTR  R4,0
         CR    R4,R1
         BL    EMPTY
         TM    0(R4),255-C' '
         BZ    TRIM
         SR    R3,R3               the length so far
NEXT     CLI   0(R1),C' '
         BL    EMPTY
         LA    R5,=C'%20'
         BE    ESCAPE
         LA    R5,=C'%25'
         CLI   0(R1),C'%'
         BE    ESCAPE
         LA    R5,=C'%27'
         CLI   0(R1),C''''
         BE    ESCAPE
         IC    R0,0(,R1)
         STC   R0,2(R3,R2)
         LA    R3,1(,R3)
         B     ONWARD
ESCAPE   LA    R14,2(R3,R2)
         MVC   0(3,R14),0(R5)
         LA    R3,3(,R3)
ONWARD   C     R3,=A(NAMEROOM-3)
         BH    EMPTY
         LA    R1,1(,R1)
         CR    R1,R4
         BNH   NEXT
         B     DONE
EMPTY    SR    R3,R3
DONE     STH   R3,0(,R2)
         CBLEAVE
         END
