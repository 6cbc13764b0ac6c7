* Statements about the job and its steps.
*
* // JOB name. It also ends a job that has no /&.
JOB      BAL   R8,CLOSEJOB
         OI    JOBSTATE,JOBOPEN
         BAL   R14,FIELD
         BAL   R14,ISNAME
         MVC   COMJOB,WORD
         SAY   '// JOB '
         SAYNAME COMJOB,L'COMJOB
         BAL   R14,@TYPE
         B     NEXT
*
ENDOFJOB BAL   R8,CLOSEJOB
         B     NEXT
*
* CLOSEJOB: ends the job, if one is open, and undoes all that it set.
* Keeps R2, and returns by R8.
CLOSEJOB TM    JOBSTATE,JOBOPEN
         MVI   JOBSTATE,0
         BCR   8,R8
         SAY   'EOJ '
         SAYNAME COMJOB,L'COMJOB
         BAL   R14,@TYPE
         MVC   COMJOB,=CL8'NO NAME'
         MVI   OPTIONS,0
         MVI   MODE,0
         XC    COMUSER(COMJOB-COMUSER),COMUSER
         BAL   R14,TODAY
         L     R1,COMLABEL
         MVI   LBLSIZE-LABELMAP(R1),0
         BAL   R14,UNLINK
         LA    R6,LUBS
         LA    R3,SYSLUBS+PROGLUBS
         LR    R14,R8
         B     STANDARD
*
* UNLINK: forgets any link under way, and the phases of the last.
UNLINK   XC    LKNEXT,LKNEXT
         XC    LINKED,LINKED
         MVC   LIBLOW,LIBKEEP
         BR    R14
*
* // EXEC [phase]. A step that prints starts on a new page.
EXEC     OI    JOBSTATE,JOBOPEN
         BAL   R14,FIELD
         BZ    EXECLAST
         BAL   R14,ISNAME
         CLC   WORD,=CL8'LNKEDT'
         BE    LNKEDT
EXEC1    SR    R3,R3
         IC    R3,LUBS+SYSLST*LUBSIZE
         CH    R3,=Y(MAXPUBS)
         BNL   EXEC2
         SLL   R3,3
         LA    R3,PUBS(R3)
         USING PUB,R3
         CLI   PUBTYPE,PUB1403
         BNE   EXEC2
         TM    PUBFLAGS,PUBUSED
         BZ    EXEC2
         LA    R0,NEWPAGE
         LA    R1,=AL1(0,SYSLST)
         BAL   R14,@CONTROL
         SETOFF PUBFLAGS,PUBUSED
         DROP  R3
EXEC2    LA    R1,WORD
         FETCH (1)
EXECLAST MVC   WORD,LINKED
         CLI   LINKED,0
         BNE   EXEC1
         FAULT '1S11I NO PROGRAM HAS BEEN LINKED'
*
* // RUN. A linked program follows: an ESD card with its one section,
* then TXT cards and END. The supervisor reads those over job control,
* so the library needs only a header, and the program has all the room.
RUN      OI    JOBSTATE,JOBOPEN
         BAL   R14,UNLINK
         BAL   R8,GETCARD
         CLC   CARD(4),=X'02C5E2C4' ESD
         BNE   BADCARD
         CLI   OBDATA+ESTYPE-ESDITEM,ESSECT
         BNE   BADCARD
         LOAD3 R3,OBDATA+ESADDR-ESDITEM,VALUE
         CH    R3,COMBEGIN
         BL    BADORIGN
         L     R7,LIBLOW
         SH    R7,=Y(PHSIZE)
         C     R7,=A(WORKEND)
         BL    TOOLARGE
         ST    R7,LIBLOW
         USING PHASE,R7
         MVC   WORD,=CL8'$DECK'
         MVC   PHNAME,WORD
         SR    R4,R4
         LR    R5,R3
         LOAD3 R6,OBDATA+ESLENGTH-ESDITEM,VALUE
         AR    R6,R3
         STM   R3,R6,PHORIGIN      to PHREACH
         DROP  R7
         B     EXEC1
*
* // OPTION option,... Those of the translators mean nothing here.
OPTION   OI    JOBSTATE,JOBOPEN
OPTION1  BAL   R14,FIELD
         BZ    NEXT
         LA    R1,SETTINGS
         BAL   R14,LOOKUP
         BE    OPTION2
         CLC   =C'NO',WORD
         BNE   BADFIELD
         MVC   WORD,WORD+2
         MVC   WORD+6(2),=CL8' '
         LA    R1,SETTINGS
         BAL   R14,LOOKUP
         BNE   BADFIELD
         OC    OPTIONS,9(R1)
         XC    OPTIONS,9(R1)
         B     OPTION1
OPTION2  OC    OPTIONS,9(R1)
         B     OPTION1
SETTINGS CHOICE LINK,OPTLINK
         CHOICE CATAL,OPTLINK+OPTCATAL
         CHOICE DUMP,OPTDUMP
         CHOICE LOG,OPTLOG
         CHOICE DECK,0
         CHOICE LIST,0
         CHOICE LISTX,0
         CHOICE SYM,0
         CHOICE XREF,0
         CHOICE ERRS,0
         CHOICE 48C,0
         CHOICE 60C,0
         CHOICE USRLABEL,0
         DC    H'0'
*
LOG      OI    OPTIONS,OPTLOG
         B     NEXT
NOLOG    SETOFF OPTIONS,OPTLOG
         B     NEXT
*
* // PAUSE remark. The operator types statements, then an empty line.
PAUSE    BAL   R7,TYPECARD
         OI    MODE,ONLOG
         B     NEXT
*
* // UPSI switches. Each is 0, 1, or X to leave it alone.
UPSI     BAL   R14,FIELD
         BAL   R14,ISNAME
         LA    R3,X'80'
UPSI1    CLI   0(R4),C'X'
         BE    UPSI2
         EX    R3,UPSION
         CLI   0(R4),C'1'
         BE    UPSI2
         EX    R3,UPSIFLIP
         CLI   0(R4),C'0'
         BNE   BADFIELD
UPSI2    SRL   R3,1
         LA    R4,1(,R4)
         BCT   R5,UPSI1
         B     NEXT
UPSION   OI    COMUPSI,0
UPSIFLIP XI    COMUPSI,0
*
* // DATE mm/dd/yy, or dd/mm/yy, for this job.
DATE     BAL   R14,FIELD
         BAL   R7,TRIPLE
         MVC   COMDATE,WORD
         B     NEXT
*
* SET DATE=mm/dd/yy,CLOCK=hh/mm/ss, for all later jobs.
SET      BAL   R14,FIELD
         BZ    NEXT
         CLC   =C'DATE=',WORD
         BE    SETDATE
         CLC   =C'CLOCK=',WORD
         BNE   BADFIELD
         LA    R2,6(,R4)           past the =
         BAL   R14,FIELD
         BAL   R7,TRIPLE
         L     R0,PARTS
         MH    R0,=H'60'
         A     R0,PARTS+4
         MH    R0,=H'60'
         A     R0,PARTS+8
         MH    R0,=H'300'
         BAL   R14,@SETTIME
         B     SET
SETDATE  LA    R2,5(,R4)
         BAL   R14,FIELD
         BAL   R7,TRIPLE
         LM    R3,R4,PARTS         the month and the day
         BCTR  R3,0
         CL    R3,=F'12'
         BNL   BADFIELD
         BCTR  R4,0
         CL    R4,=F'31'
         BNL   BADFIELD
         AR    R3,R3
         AH    R4,MONTHS(R3)
         LA    R0,1(,R4)
         TM    PARTS+11,3
         BNZ   SETDATE1
         CH    R3,=H'4'
         BL    SETDATE1
         LA    R0,2(,R4)           after February in a leap year
SETDATE1 CVD   R0,DOUBLE
         UNPK  COMTODAY+6(3),DOUBLE
         OI    COMTODAY+8,C'0'
         MVC   COMTODAY(2),WORD
         MVC   COMTODAY+2(2),WORD+3
         MVC   COMTODAY+4(2),WORD+6
         BAL   R14,TODAY
         B     SET
MONTHS   DC    H'0,31,59,90,120,151,181,212,243,273,304,334'
*
* TODAY: the job's date becomes the system's.
TODAY    MVC   COMDATE(2),COMTODAY
         MVC   COMDATE+3(2),COMTODAY+2
         MVC   COMDATE+6(2),COMTODAY+4
         BR    R14
*
* TRIPLE: the field must be nn/nn/nn, whose numbers go to PARTS.
* Returns by R7.
TRIPLE   CH    R5,=H'8'
         BNE   BADFIELD
         CLI   WORD+2,C'/'
         BNE   BADFIELD
         CLI   WORD+5,C'/'
         BNE   BADFIELD
         SR    R3,R3
TRIPLE1  LA    R5,2
         BAL   R14,DECIMAL
         ST    R0,PARTS(R3)
         LA    R4,1(,R4)
         LA    R3,4(,R3)
         CH    R3,=H'12'
         BL    TRIPLE1
         BR    R7
*
* // RSTRT SYSnnn,number. Looks for the checkpoint from the load point.
RSTRT    OI    JOBSTATE,JOBOPEN
         BAL   R8,TAPEUNIT
         BAL   R14,FIELD
         BAL   R14,DECIMAL
         CVD   R0,DOUBLE
         UNPK  WORD(L'CHKNUM),DOUBLE
         OI    WORD+L'CHKNUM-1,C'0'
         LA    R0,REWIND
         LA    R1,UNITID
         BAL   R14,@CONTROL
         MVC   FINDCCB+CCBUNIT-CCBMAP(2),UNITID
RSTRT1   LA    R3,2                two tape marks end the search
RSTRT2   XC    FOUND,FOUND
         DOIO  FINDCCB
         TM    CCBFLAG1-CCBMAP(R1),CCBERROR
         BO    RSTRT4
         TM    CCBSTAT-CCBMAP(R1),CCBUNEXC
         BO    RSTRT3
         CLC   =C'/// CHKPT //',FOUND
         BNE   RSTRT1
         CLC   FOUND+CHKNUM-CHKLABEL(L'CHKNUM),WORD
         BNE   RSTRT1
         CLC   =Y(CKFORMAT),FOUND+CHKFORM-CHKLABEL
         BNE   RSTRT4
         LA    R0,UNITID
         LA    R1,=CL8'$$BRSTRT'
         SVC   2
RSTRT3   BCT   R3,RSTRT2
RSTRT4   FAULT '1S12I THE TAPE HAS NO SUCH CHECKPOINT'
*
FINDCCW  CCW   READ,FOUND,SLI,CHKSIZE
FINDCCB  CCB   SYS000,FINDCCW,X'1000'
FOUND    DS    XL(CHKSIZE)
