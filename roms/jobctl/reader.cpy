* Reading statements, and choosing the routine for each.
*
NEXT     BAL   R8,GETCARD
         TM    JOBSTATE,JOBENDED
         BO    ENDOFJOB
         CLC   =C'/&&',TEXT
         BE    ENDOFJOB
         CLC   =C'/*',TEXT
         BE    ENDDATA
         SETOFF MODE,SLASHES
         LA    R2,TEXT
         CLC   =C'// ',TEXT
         BE    SLASHED
         TM    JOBSTATE,JOBDEAD
         BO    NEXT
         TM    MODE,FLUSHING
         BO    NEXT
         CLC   =C'* ',TEXT
         BE    COMMENT
         TM    JOBSTATE,DATALEFT
         BO    LEFTOVER
         CLI   CARD,X'02'
         BE    OBJECT
         BAL   R7,VERBWORD
         BZ    NEXT                a blank card
         LA    R1,LINKVERB
         CLI   TEXT,C' '
         BNE   COMMAND
         BAL   R14,LOOKUP
         BE    OBEY
COMMAND  LA    R1,COMMANDS
         B     CHOOSE
*
SLASHED  OI    MODE,SLASHES
         SETOFF MODE,FLUSHING
         SETOFF JOBSTATE,DATALEFT
         LA    R2,2(,R2)
         BAL   R7,VERBWORD
         CLC   WORD,=CL8'JOB'
         BE    JOB
         TM    JOBSTATE,JOBDEAD
         BO    NEXT
         LA    R1,VERBS
CHOOSE   BAL   R14,LOOKUP
         BNE   BADVERB
OBEY     LR    R8,R0
         BAL   R7,LOGCARD
         B     0(R8,R9)
*
* Cards that a step has not read are passed over, up to the next card
* that can only be job control.
LEFTOVER OI    MODE,FLUSHING
         B     NEXT
ENDDATA  SETOFF MODE,FLUSHING+INCLUDED
         SETOFF JOBSTATE,DATALEFT
         B     NEXT
*
COMMENT  BAL   R7,TYPECARD
         BAL   R7,LOGCARD
         B     NEXT
*
* Statements that need //, and then those that may go without.
VERBS    VERB  EXEC,EXEC
         VERB  RUN,RUN
         VERB  OPTION,OPTION
         VERB  UPSI,UPSI
         VERB  DATE,DATE
         VERB  RSTRT,RSTRT
         VERB  LBLTYP,NEXT         labels need no room in the program
         VERB  TLBL,TLBL
         VERB  VOL,VOL
         VERB  TPLAB,TPLAB
         VERB  DLBL,DLBL
         VERB  DLAB,DLAB
         VERB  EXTENT,EXTENT
         VERB  XTENT,XTENT
COMMANDS VERB  ASSGN,ASSGN
         VERB  RESET,RESET
         VERB  MTC,MTC
         VERB  LISTIO,LISTIO
         VERB  PAUSE,PAUSE
         VERB  SET,SET
         VERB  LOG,LOG
         VERB  NOLOG,NOLOG
         VERB  CANCEL,GIVEUP
         DC    H'0'
* Those of the linkage editor, which begin with a blank.
LINKVERB VERB  PHASE,NEWPHASE
         VERB  INCLUDE,INCLUDE
         VERB  ENTRY,ENTRY
         VERB  ACTION,ACTION
         DC    H'0'
*
* VERBWORD: takes the next word, and the blanks after it. Returns by R7,
* with the condition code zero if there is none.
VERBWORD BAL   R14,BLANKS
         BAL   R14,FIELD
         BAL   R14,BLANKS
         LTR   R5,R5
         BR    R7
*
* GETCARD: reads CARD, and makes TEXT of it. Returns by R8.
GETCARD  MVI   CARD,C' '
         MVC   CARD+1(L'CARD+80-1),CARD
         MVI   CARDCCW,INQUIRY
         LA    R3,SYSLOG
         TM    MODE,ONLOG
         BO    GETCARD1
         MVI   CARDCCW,READ
         LA    R3,SYSRDR
         TM    MODE,INCLUDED
         BZ    GETCARD1
         LA    R3,SYSIPT
GETCARD1 STC   R3,CARDCCB+CCBNUM-CCBMAP
         DOIO  CARDCCB
         USING CCBMAP,R1
         OC    TEXT,CARD           blanks, so to upper case
         TM    MODE,ONLOG
         BO    GETCARD2
         TM    CCBFLAG1,CCBERROR
         BO    NOCARD
         TM    CCBSTAT,CCBUNEXC
         BCR   8,R8
         CLI   CARD,C'/'
         BCR   8,R8
         B     NOCARD
         DROP  R1
GETCARD2 CLC   TEXT,TEXT+1         an empty line ends a pause
         BCR   7,R8
         SETOFF MODE,ONLOG
         B     GETCARD
*
* The input has run out. Another device gives way to the reader, and
* the reader is waited for.
NOCARD   AR    R3,R3
         LA    R3,LUBS(R3)
         CLI   LUBPUB-LUB(R3),READER
         MVI   LUBPUB-LUB(R3),READER
         BNE   GETCARD
         OI    PUBS+READER*PUBSIZE+PUBFLAGS-PUB,PUBHELD
         SAY   '1C00A READY FOR MORE CARDS'
         BAL   R14,@TYPE
         B     GETCARD
*
* TYPECARD shows the statement on SYSLOG, and LOGCARD on SYSLST if the
* option is LOG. Both return by R7.
TYPECARD SAYNAME CARD,L'TEXT
         LR    R14,R7
         B     @TYPE
LOGCARD  TM    OPTIONS,OPTLOG
         BCR   8,R7
         SAYNAME CARD,L'CARD
         LR    R14,R7
         B     @PRINT
*
* COMPLAIN: types the STRING at R2 and the statement, then cancels the
* job. Outside a job, or typed by the operator, it is only ignored.
COMPLAIN XC    LINELEN,LINELEN
         SR    R15,R15
         IC    R15,0(,R2)
         LA    R1,1(,R2)
         BAL   R14,@PUTNAME
         CLI   CARD,X'02'
         BE    COMPLAI1
         SAY   ': '
         SAYNAME CARD,L'TEXT
COMPLAI1 BAL   R14,@TYPE
         TM    MODE,ONLOG
         BO    NEXT
GIVEUP   TM    JOBSTATE,JOBOPEN
         BZ    NEXT
         CANCEL
*
BADVERB  FAULT '1S00I UNKNOWN STATEMENT'
BADFIELD FAULT '1S01I INVALID OPERAND'
BADORDER FAULT '1S10I STATEMENT OUT OF SEQUENCE'
*
CARDCCW  CCW   READ,CARD,SLI,L'CARD
CARDCCB  CCB   SYSRDR,CARDCCW,X'1000'
