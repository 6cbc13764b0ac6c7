         TITLE 'The program''s routines for labels and errors'
* An assembler routine runs with the program's own registers 2 to 13,
* and comes back by R14 or by LBRET. A COBOL declarative is an ordinary
* subroutine that keeps every register and answers in R15.
         COPY  IOCS
$IFAULT  IOMODULE
         ENTRY $ILABEL,$ILBRET
*
* Deals with a bad block, of R3 bytes at R2, as the DTF asks. R4 is a
* routine for this kind of fault or zero, and R0 and R1 are a message.
* Answers OK to use the block and AGAIN to pass over it. Keeps R2-R3.
FAULT    IOPROC
         LTR   R4,R4
         BNZ   HANDLE
         TM    DTFOPT,DTFIGNOR
         BO    USEIT
         TM    DTFOPT,DTFSKIP
         BO    MORE
         L     R4,DTFERRAD
         LTR   R4,R4
         BNZ   HANDLE
         RTCALL $IERROR
HANDLE   LR    R1,R2
         BAL   R14,ENTER
MORE     IORETURN AGAIN
USEIT    IORETURN OK
*
* Has the routine at R4 check the label in DTFLBUF, or make one there.
* R0 is C'O', C'F' or C'V': at OPEN, the end of the file, or of a reel.
* Answers AGAIN if the routine wants another. Keeps R2-R9, and passes
* on an assembler routine's R0.
$ILABEL  IOPROC
         LA    R1,DTFLBUF
         TM    DTFOPT,DTFCOBOL
         BO    DECLARED
         TM    DTFOPT2,DTFSTD
         BO    STANDARD
         LH    R1,CCBUNIT          for the routine's own CCB
STANDARD BAL   R14,ENTER
         TM    DTFOPT2,DTFSTD
         BZ    ANSWER
         TM    DTFMODE,DTFOUT
         BZ    ANSWER
         LR    R1,R0               it made the label in its own area
         MVC   DTFLBUF,0(R1)
         B     ANSWER
DECLARED L     R15,DTFCELL
         LTR   R15,R15
         BZ    PERFORM
         ST    R1,0(,R15)
PERFORM  LR    R15,R4
         BALR  R14,R15
ANSWER   LTR   R15,R15
         BNZ   MORE
         IORETURN OK
*
* Runs the assembler routine at R4. R15 is zero after it but for
* LBRET 2.
ENTER    IOSUB
         STM   R2,R13,KEPT
         LR    R15,R4
         LM    R2,R13,DTFSAVE+4*R2
         BALR  R14,R15
         BALR  R15,0
         USING *,R15
         L     R15,=A($ILBRET)
         SR    R1,R1
         USING $ILBRET,R15
$ILBRET  L     R14,KEPT+4*(R10-R2)
         STM   R2,R13,DTFSAVE+4*R2-DTF(R14)
         LM    R2,R13,KEPT
         DROP  R15
         LR    R15,R1
         IORETURN
*
         LTORG
KEPT     DS    12F
         END
