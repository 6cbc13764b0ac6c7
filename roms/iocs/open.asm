         TITLE 'OPEN, CLOSE, CNTRL and FEOV'
* What these four do for every file. The rest is up to its driver.
         COPY  IOCS
         COPY  COMREG
$IOPEN   IOMODULE
         ENTRY $ICLOSE,$ICNTRL,$IFEOV,$ISHUT,$IDEVICE
*
OPEN     IOENTRY
         TM    DTFSTATE,DTFOPEN
         BZ    OPENING
         BAL   R14,ISVOLUME        only a volume has a place to lose
         BNE   DONE
         IOSAY FAIL,'4102I THE FILE IS OPEN ALREADY'
OPENING  BAL   R14,PREPARE
DONE     IOLEAVE OK
*
PREPARE  IOSUB
         TM    DTFSTATE,DTFLOCK
         BO    LOCKED
         L     R0,DTFRECL
         BCTR  R0,0
         CL    R0,DTFBLKL
         BNL   MISFIT
         MVI   DTFSTATE,0
         XC    DTFFRESH(DTFUNITL-(DTFFRESH-DTF)),DTFFRESH
         XC    DTFSTAT,DTFSTAT
         MVI   CCBFLAG1,CCBTAKE
         LA    R0,DTFCCW
         ST    R0,CCBCCW-1
         MVC   DTFIOA,DTFAREA1
         MVC   DTFOTHER,DTFAREA2
         IODRIVER DRVOPEN
         OI    DTFSTATE,DTFOPEN
         BAL   R14,UNCHAIN         an overlay may have left it there
         L     R1,=V($IFILES)
         MVC   DTFCHAIN,0(R1)
         ST    R10,0(,R1)
         MVC   4(4,R1),=A($ICLOSE)
         IORETURN
LOCKED   IOSAY FAIL,'4103I THE FILE WAS CLOSED WITH LOCK'
MISFIT   IOSAY FAIL,'4108I A RECORD DOES NOT FIT IN A BLOCK'
*
* Closing a file that is not open does nothing.
$ICLOSE  IOENTRY
         TM    DTFSTATE,DTFOPEN
         BZ    DONE
         CLI   DTFKIND,C'C'        the console is always open
         BE    DONE
         NI    DTFSTATE,255-DTFOPEN
         BAL   R14,UNCHAIN
         MVC   DTFGET,=A($ISHUT)
         MVC   DTFPUT,=A($ISHUT)
         IODRIVER DRVCLOSE
         CLI   DTFKIND,C'I'
         BE    DONE
         XC    DTFGETTO(8),DTFGETTO and DTFPUTTO
         B     DONE
*
* Takes the file out of the chain of those that are open.
UNCHAIN  L     R2,=V($IFILES)
FOLLOW   L     R1,0(,R2)
         LTR   R1,R1
         BZR   R14
         CLC   DTFMARK,DTFMARK-DTF(R1)
         BNER  R14
         CR    R1,R10
         BE    UNLINK
         LA    R2,DTFCHAIN-DTF(,R1)
         B     FOLLOW
UNLINK   MVC   0(4,R2),DTFCHAIN
         BR    R14
*
* R0 is a command for the device, or an operation on a keyed file.
$ICNTRL  IOENTRY
         BAL   R14,REQUIRE
         IODRIVER DRVCNTRL
         IOLEAVE
*
$IFEOV   IOENTRY
         BAL   R14,REQUIRE
         IODRIVER DRVFEOV
         B     DONE
*
* GET and PUT come here unless the file is open for them.
$ISHUT   IOENTRY
         TM    DTFSTATE,DTFOPEN
         BO    WRONGWAY
         BAL   R14,REQUIRE
         L     R15,DTFGET
         TM    DTFMODE,DTFOUT
         BZ    RETRY
         L     R15,DTFPUT
RETRY    LM    R0,R14,DTFSAVE
         BR    R15
WRONGWAY IOSAY FAIL,'4104I THE FILE WAS NOT OPENED FOR THAT'
*
* Sees that the file is open. As under TOS, an assembler program need
* not open cards or a printer.
REQUIRE  TM    DTFSTATE,DTFOPEN
         BOR   R14
         TM    DTFOPT,DTFCOBOL
         BO    SHUT
         LR    R2,R14
         BAL   R14,ISVOLUME
         LR    R14,R2
         BNE   PREPARE
SHUT     IOSAY FAIL,'4101I THE FILE IS NOT OPEN'
*
* Answers equal for a file on tape or disk.
ISVOLUME CLI   DTFKIND,C'T'
         BER   R14
         CLI   DTFKIND,C'S'
         BER   R14
         CLI   DTFKIND,C'D'
         BER   R14
         CLI   DTFKIND,C'I'
         BR    R14
*
* Sees that the file's unit is assigned, and unless R0 is zero, to a
* device whose type begins with the same four bits.
$IDEVICE IOPROC
         COMRG
         USING COMREG,R1
         SR    R2,R2
         IC    R2,CCBCLASS
         SR    R3,R3
         IC    R3,CCBNUM
         LH    R4,COMNICL
         SR    R5,R5
         IC    R5,0(R2,R4)
         CR    R3,R5
         BNL   NOUNIT
         LH    R4,COMFICL
         IC    R5,0(R2,R4)
         AR    R3,R5
         AR    R3,R3
         AH    R3,COMLUBS
         CLI   LUBPUB-LUB(R3),LUBNONE
         BE    NOUNIT
         LTR   R0,R0
         BZ    SUITS
         CLI   LUBPUB-LUB(R3),LUBSKIP
         BE    UNSUITED
         IC    R5,LUBPUB-LUB(,R3)
         SLL   R5,3
         AH    R5,COMPUBS
         DROP  R1
         IC    R2,PUBTYPE-PUB(,R5)
         XR    R2,R0
         SRA   R2,4
         BNZ   UNSUITED
SUITS    IORETURN
NOUNIT   IOSAY FAIL,'4106I THE UNIT IS NOT ASSIGNED'
UNSUITED IOSAY FAIL,'4106I THE UNIT IS THE WRONG KIND OF DEVICE'
         END
