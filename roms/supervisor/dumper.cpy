* Dumps of the registers and of storage, on SYSLST.
*
DUMPLINE EQU   32                  bytes to a line
*
* $$BPDUMP: R0 points at the first and the last address.
PDUMP    LR    R1,R0
         LM    R6,R7,0(R1)
         BAL   R14,SERVICE
         LA    R10,SERVED
         B     DUMPSOME
*
* $$BDUMP: the whole program, and the step ends.
DUMP     BAL   R14,SERVICE
         BAL   R14,DRAIN
         LA    R10,FINISH
*
* DUMPALL: dumps the program, on a new page. Returns by R10.
DUMPALL  LA    R0,NEWPAGE
         LA    R1,=AL1(0,SYSLST)
         BAL   R14,CONTROL
         LH    R6,COMBEGIN
         L     R7,COMREACH
*
* DUMPSOME: dumps USER, and the storage from R6 to R7. Returns by R10.
DUMPSOME SAYNAME COMJOB,L'COMJOB
         SAY   ' PSW'
         LA    R2,USERPSW
         LA    R3,2
         BAL   R5,PUTWORDS
         BAL   R14,PRINT
         SAY   'GR 0-7 '
         BAL   R5,PUTEIGHT
         BAL   R14,PRINT
         SAY   'GR 8-F '
         BAL   R5,PUTEIGHT
         BAL   R14,PRINT
         N     R6,=A(X'1000000'-DUMPLINE)
         LA    R7,0(,R7)
         SR    R8,R8               the last line shown
DUMP1    CR    R6,R7
         BCR   2,R10
         C     R6,LIBTOP
         BCR   10,R10
         LTR   R8,R8
         BZ    DUMP2
         CLC   0(DUMPLINE,R6),0(R8)
         BNE   DUMP2
         LA    R0,DUMPLINE(,R8)    only the first repeat gets a line
         CR    R0,R6
         BNE   DUMP5
         LR    R0,R6
         SAYHEX 6
         SAY   ' --SAME--'
         B     DUMP4
DUMP2    LR    R8,R6
         LR    R0,R6
         SAYHEX 6
         LR    R2,R6
         BAL   R5,PUTEIGHT
         SAY   '  '
         LH    R2,LINELEN
         LR    R1,R6
         LA    R15,DUMPLINE
         BAL   R14,PUT
         LA    R2,LINE(R2)
         LA    R3,DUMPLINE
DUMP3    BAL   R14,LEGIBLE
         LA    R2,1(,R2)
         BCT   R3,DUMP3
DUMP4    BAL   R14,PRINT
DUMP5    LA    R6,DUMPLINE(,R6)
         B     DUMP1
*
* PUTWORDS: adds the R3 words at R2 to LINE, and PUTEIGHT eight.
* Leaves R2 past them, and returns by R5.
PUTEIGHT LA    R3,8
PUTWORDS L     R0,0(,R2)
         SAYHEX 8
         LA    R2,4(,R2)
         BCT   R3,PUTWORDS
         BR    R5
*
* LEGIBLE: makes the byte at R2 a full stop, unless it is a blank, a
* capital letter or a digit.
LEGIBLE  CLI   0(R2),C' '
         BCR   8,R14
         CLI   0(R2),C'0'
         BCR   8,R14
         CLI   0(R2),C'A'
         BL    LEGIBLE1
         CLI   0(R2),C'S'-1
         BE    LEGIBLE1
         IC    R1,0(,R2)
         BCTR  R1,0
         N     R1,=F'15'
         CH    R1,=H'8'
         BCR   13,R14
LEGIBLE1 MVI   0(R2),C'.'
         BR    R14
