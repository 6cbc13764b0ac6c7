         TITLE 'PUT: from records to blocks'
* Serves every sequential output file. With two areas, one block is
* written while the next is filled. A block goes out as soon as it has
* less room than DTFSTEP, or else when a V record does not fit.
         COPY  IOCS
WORD     EQU   4                   the length of a length word
$IPUTOPN IOMODULE
         ENTRY $ITRUNC,$IFLUSH,$IDRAIN
*
* The last step of OPEN.
OPEN     IOPROC
         MVC   DTFPUT,=A(PUT)
         L     R2,DTFRECL
         CLI   DTFFORM,C'U'
         BE    STEP
         BH    VARIABLE
         TM    DTFOPT,DTFWORKA
         BZ    STEP
         CH    R2,=H'256'
         BH    STEP
         C     R2,DTFBLKL
         BE    STEP
         LR    R1,R2
         BCTR  R1,0
         MVC   DTFMOVE(6),MOVE
         STC   R1,DTFMOVE+1
         MVC   DTFPUT,=A(QUICK)
         B     STEP
VARIABLE LA    R2,WORD(,R2)
         TM    DTFOPT2,DTFTIGHT
         BZ    STEP
         SR    R2,R2
STEP     ST    R2,DTFSTEP
         BAL   R14,EMPTY
         IORETURN
MOVE     MVC   0(0,R14),0(R15)
*
* PUT of a short F record from a work area, unless it ends the block.
         USING QUICK,R15
         USING DTF,R1
         DROP  R10
QUICK    ST    R14,DTFBACKT
         L     R14,DTFNEXT
         CL    R14,DTFPUTTO
         BNL   SLOW
         LR    R15,R0
         EX    0,DTFMOVE
         A     R14,DTFSTEP
         ST    R14,DTFNEXT
         L     R14,DTFBACKT
         IOCODE OK
         BR    R14
SLOW     L     R14,DTFBACKT
         LA    R15,PUT
         DROP  R1,R15
         USING DTF,R10
*
* Any PUT. R5 is the record's length in the block.
PUT      IOENTRY
         L     R5,DTFRECL
         CLI   DTFFORM,C'F'
         BNE   VARYING
PLACE    L     R4,DTFNEXT
         LR    R3,R5
COPY     TM    DTFOPT,DTFWORKA
         BZ    PLACED
         L     R2,DTFWORK
         RTCALL $IMOVE
PLACED   A     R5,DTFNEXT
         ST    R5,DTFNEXT
         A     R5,DTFSTEP
         C     R5,DTFEND
         BH    FULL
         BAL   R14,OFFER
         B     COUNT
FULL     BAL   R14,WRITE
COUNT    CLI   DTFFORM,C'F'
         BE    DONE
         IOADD1 DTFCOUNT,R1
DONE     IOLEAVE OK
*
VARYING  IOTAKE R5,DTFLNREG
         CLI   DTFFORM,C'U'
         BNE   VRECORD
         LTR   R5,R5
         BNP   BADSIZE
         C     R5,DTFRECL
         BNH   PLACE
BADSIZE  IOSAY FAIL,'4112I THE RECORD LENGTH IS OUT OF RANGE'
*
VRECORD  TM    DTFOPT,DTFCOBOL
         BO    VLENGTH
         L     R2,DTFWORK
         TM    DTFOPT,DTFWORKA
         BO    VWORD
         L     R2,DTFNEXT
VWORD    IOLENGTH R5,R2
         SH    R5,=Y(WORD)
VLENGTH  CL    R5,DTFRECL
         BH    BADSIZE
         LA    R5,WORD(,R5)
         L     R4,DTFNEXT
         AR    R4,R5
         C     R4,DTFEND
         BNH   VFITS
         TM    DTFOPT,DTFWORKA
         BZ    BADSIZE             it was built past the block's end
         ST    R5,DTFLASTL
         BAL   R14,WRITE
         L     R5,DTFLASTL
VFITS    TM    DTFOPT,DTFCOBOL
         BZ    PLACE
         L     R2,DTFNEXT
         LR    R3,R5
         BAL   R14,SETWORD
         LA    R4,WORD(,R2)
         SH    R3,=Y(WORD)
         B     COPY
*
* TRUNC ends the block.
$ITRUNC  IOENTRY
         TM    DTFSTATE,DTFOPEN
         BZ    DONE
         TM    DTFMODE,DTFOUT
         BZ    DONE
         BAL   R14,WRITE
         B     DONE
*
* Writes all that is in hand, and waits for it.
$IFLUSH  IOPROC
         BAL   R14,WRITE
         BAL   R14,DRAIN
         IORETURN
*
* Waits for the block that is being written.
$IDRAIN  IOPROC
         BAL   R14,DRAIN
         IORETURN
*
* Starts the block in hand, unless it is empty, and begins another.
WRITE    IOSUB
         BAL   R14,DRAIN
         L     R2,DTFIOA
         L     R3,DTFNEXT
         SR    R3,R2
         BZ    RETURN
         CLI   DTFFORM,C'U'
         BE    START
         BL    FBLOCK
         CH    R3,=Y(WORD)
         BE    RETURN
         BAL   R14,SETWORD
START    IODRIVER DRVSTART
         B     STARTED
FBLOCK   IODRIVER DRVSTART
         L     R1,DTFCOUNT
         AL    R1,DTFNEXT
         SL    R1,DTFIOA
         ST    R1,DTFCOUNT
STARTED  OI    DTFSTATE,DTFBUSY
         LM    R2,R3,DTFIOA        and DTFOTHER
         ST    R3,DTFIOA
         ST    R2,DTFOTHER
         CR    R2,R3
         BNE   BEGIN
         BAL   R14,DRAIN
BEGIN    BAL   R14,EMPTY
RETURN   IORETURN
*
DRAIN    TM    DTFSTATE,DTFBUSY
         BZR   R14
         IOSUB
         NI    DTFSTATE,255-DTFBUSY
         IODRIVER DRVCHECK
         BNO   RETURN
         TM    DTFOPT,DTFCOBOL     whose declarative is for READ only
         BO    FAILED
         L     R2,DTFOTHER
         SR    R4,R4
         IOSAY FAULT,'4110I THE BLOCK CANNOT BE WRITTEN'
         B     RETURN
FAILED   IOSAY FAIL,'4110I THE BLOCK CANNOT BE WRITTEN'
*
* Begins a block, and tells the program where its next record goes.
EMPTY    L     R2,DTFIOA
         L     R3,DTFBLKL
         AR    R3,R2
         CLI   DTFFORM,C'V'
         BNE   LIMITS
         LA    R2,WORD(,R2)
LIMITS   STM   R2,R3,DTFNEXT       and DTFEND
         S     R3,DTFSTEP
         S     R3,DTFSTEP
         LA    R3,1(,R3)
         ST    R3,DTFPUTTO         two records fit below this
OFFER    TM    DTFOPT,DTFWORKA
         BOR   R14
         LM    R2,R3,DTFNEXT       and DTFEND
         SR    R3,R2
         IOGIVE R2,DTFIOREG
         IOGIVE R3,DTFVBREG
         BR    R14
*
* Stores R3 as the length word at R2.
SETWORD  LR    R0,R3
         STC   R0,1(,R2)
         SRL   R0,8
         STC   R0,0(,R2)
         XC    2(2,R2),2(R2)
         BR    R14
         END
