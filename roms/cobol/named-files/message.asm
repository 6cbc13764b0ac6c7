         TITLE 'Messages about COBOL-85 files'
* A line for the console is gathered a piece at a time.
         COPY  CHDEFS
$HMESSAG CHMODULE
         ENTRY $HSAY,$HFIGURE,$HTYPE
*
* Adds the R0 characters at R1.
$HSAY    CHPROC
         L     R2,NEXT
         CBLONG MVC,R2,R1,R0
         ST    R2,NEXT
         CHRETURN
*
* Adds the number in R0, and a blank.
$HFIGURE CHPROC
         CVD   R0,PACKED
         MVC   EDITED,PATTERN
         LA    R1,LASTFIG
         EDMK  EDITED(L'EDITED-1),PACKED+2
         LA    R0,EDITED+L'EDITED
         SR    R0,R1
         RTCALL $HSAY
         CHRETURN
*
* Types the line.
$HTYPE   CHPROC
         LA    R1,LINE
         L     R0,NEXT
         SR    R0,R1
         ST    R1,NEXT
         RTCALL $FTYPE
         CHRETURN
*
* Cancels the job for a status that the program has no answer to. R2
* has the file's description.
$HFAIL   CHENTRY
         MVC   FCBTITLE,FCBTITLE-FCBDESC(R2)
         MVC   HEADING+2(2),FCBSTAT
         MVC   STATUS+9(2),FCBSTAT
         LA    R0,L'HEADING
         LA    R1,HEADING
         RTCALL $HSAY
         LA    R1,FCBTITLE+L'FCBTITLE
TRIM     BCTR  R1,0
         CLI   0(R1),C' '
         BE    TRIM
         LA    R0,1(,R1)
         LA    R1,FCBTITLE
         SR    R0,R1
         RTCALL $HSAY
         LA    R0,L'STATUS
         LA    R1,STATUS
         RTCALL $HSAY
         LA    R1,CAUSES
         SR    R0,R0
CONSIDER AR    R1,R0
         CLC   FCBSTAT,0(R1)
         IC    R0,2(,R1)
         LA    R1,3(,R1)
         BH    CONSIDER
         RTCALL $HSAY
         RTCALL $HTYPE
         LM    R14,R12,12(R13)     as the program had them
         CANCEL
         LTORG
*
         MACRO
         CAUSE &STATUS,&TEXT
         LCLA  &LENGTH
&LENGTH  SETA  K'&TEXT-2
         DC    C'&STATUS',AL1(&LENGTH),C&TEXT
         MEND
CAUSES   EQU   *
         CAUSE 10,'THERE ARE NO MORE RECORDS'
         CAUSE 14,'THE RELATIVE KEY CANNOT HOLD THE NUMBER'
         CAUSE 21,'THE KEY IS OUT OF ORDER OR HAS BEEN CHANGED'
         CAUSE 22,'ANOTHER RECORD HAS THIS KEY'
         CAUSE 23,'NO RECORD HAS THIS KEY'
         CAUSE 24,'THE KEY IS OUT OF BOUNDS OR THE FILE IS FULL'
         CAUSE 30,'THE FILE CANNOT BE USED'
         CAUSE 31,'ITS NAME IS BLANK, TOO LONG OR NOT PRINTABLE'
         CAUSE 34,'THE FILE IS FULL'
         CAUSE 35,'THE FILE DOES NOT EXIST'
         CAUSE 37,'THE FILE CANNOT BE OPENED IN THIS MODE'
         CAUSE 38,'THE FILE WAS CLOSED WITH LOCK'
         CAUSE 39,'THE FILE IS NOT AS THE PROGRAM DESCRIBES IT'
         CAUSE 41,'THE FILE IS OPEN ALREADY'
         CAUSE 42,'THE FILE IS NOT OPEN'
         CAUSE 43,'NO RECORD HAS JUST BEEN READ'
         CAUSE 44,'THE RECORD HAS A WRONG LENGTH'
         CAUSE 46,'THE LAST READ OR START FAILED'
         CAUSE 47,'THE FILE IS NOT OPEN FOR READING'
         CAUSE 48,'THE FILE IS NOT OPEN FOR WRITING'
         CAUSE 49,'THE FILE IS NOT OPEN FOR I-O'
         CAUSE 51,'THE RECORD IS LOCKED'
         CAUSE 52,'RUNS WAIT FOR RECORDS THAT THE OTHERS HAVE'
         CAUSE 57,'A VALUE OF THE LINAGE CLAUSE IS OUT OF RANGE'
         CAUSE 61,'THE FILE IS IN USE'
         CAUSE 71,'THE RECORD HAS A LINE FEED IN IT'
         CAUSE 91,'THERE IS TOO LITTLE STORAGE'
         CAUSE 99,'THE CAUSE IS NOT KNOWN'
*
HEADING  DC    C'42NNI FILE '
STATUS   DC    C': STATUS NN, '
* The host knows these messages from a program's by PATTERN and NEXT,
* just before LINE: see crates/room/src/job/console.rs.
PATTERN  DC    C' ',9X'20',X'2120',C' '
NEXT     DC    A(LINE)
PACKED   DS    D
EDITED   DS    CL13
LASTFIG  EQU   *-2
LINE     DS    CL(NAMEROOM+100)
         END
