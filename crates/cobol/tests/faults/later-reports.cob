       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTY.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT F1 ASSIGN TO "F1".
           SELECT F2 ASSIGN TO "F2".
           SELECT F3 ASSIGN TO "F3".
           SELECT F4 ASSIGN TO "F4".
           SELECT F5 ASSIGN TO "F5".
       DATA DIVISION.
       FILE SECTION.
       FD  F1 REPORTS ARE PAGED ENDLESS.
       FD  F2 REPORT IS MISSING.
      *^ has no RD
       FD  F3 REPORT IS PAGED.
      *^ named twice
       FD  F4 REPORTS ARE SUMMED CODED.
      *^ only one has a CODE
       FD  F5 LINAGE 9 REPORT IS HEADLESS.
      *^ has LINAGE
       WORKING-STORAGE SECTION.
       01  N PIC 9.
       01  M PIC 9.
       01  T PIC X.
       01  ROWS.
           05  CELL PIC X OCCURS 2.
       REPORT SECTION.
       RD  PAGED PAGE 20 FIRST DETAIL 3 LAST DETAIL 10 FOOTING 12.
       01  TOP-LINES TYPE PH LINE 3 NEXT GROUP PLUS 1.
      *^ takes lines 3 to 4, but the page has lines 1 to 2
      *^ cannot have NEXT GROUP
       01  TYPE PH LINE 1.
      *^ second PAGE HEADING
       01  TYPE PF LINE 21.
      *^ takes line 21
       01  TYPE DE LINE 11.
      *^ has lines 3 to 10
       01  TYPE DE LINE 4 NEXT GROUP 13.
      *^ outside the body
       01  TYPE DE NEXT GROUP PLUS 1.
      *^ has no LINE
       01  LINE PLUS 1.
      *^ has no TYPE
       01  ROW TYPE DE.
           05  COLUMN 1 PIC 9 SOURCE N.
      *^ on no line
           05  LINE 5.
           05  LINE 4.
      *^ follows LINE 5
           05  LINE PLUS 1 TYPE DE.
      *^ for a whole report group
           05  INNER LINE 8.
      *^ follows a LINE PLUS
               10  LINE PLUS 1.
      *^ within an entry that has a LINE
           05  LINE PLUS 1 NEXT PAGE.
      *^ only the first LINE
               10  COLUMN 1 PIC XX VALUE "AB".
               10  COLUMN 2 PIC X VALUE "C".
      *^ ends in 2
               10  COLUMN 3 PIC X.
      *^ no SOURCE, VALUE or SUM
               10  COLUMN 4 PIC X VALUE "A" SOURCE T.
      *^ more than one
               10  COLUMN 5 SOURCE T.
      *^ has no PICTURE
               10  PIC X VALUE "A".
      *^ no COLUMN
               10  COLUMN 6 PIC 9 SUM N.
      *^ cannot have SUM
               10  COLUMN 7 PIC A SOURCE N.
      *^ cannot be moved
               10  COLUMN 8 PIC 9 USAGE COMP SOURCE N.
      *^ USAGE DISPLAY
               10  COLUMN 0 PIC 9 SOURCE N.
      *^ cannot follow
               10  COLUMN 20 COLUMN 21 PIC 9 SOURCE N.
      *^ second `COLUMN`
               10  COLUMN 22 PIC 9 OCCURS 2.
      *^ not supported yet
               10  COLUMN 23 PIC X SOURCE ABSENTEE.
      *^ is not defined
               88  ODD VALUE 1.
      *^ no level `88`
               10  COLUMN 30.
      *^ is a group
                   15  PIC X SOURCE T.
       RD  ENDLESS CONTROLS N FINAL CELL N.
      *^ FINAL is not the first
      *^ is in a table
      *^ named twice
       01  TYPE PH.
      *^ needs a report that has pages
       01  FAR-ROW TYPE DE LINE 2.
      *^ LINE without PLUS
       01  TYPE DE LINE PLUS 1 NEXT GROUP NEXT PAGE.
      *^ NEXT GROUP without PLUS
       RD  SUMMED CONTROLS FINAL N.
       01  TYPE CF N LINE PLUS 1.
           05  LOW PIC 9 SUM HIGH.
      *^ of a higher footing
           05  PIC 9 SUM T.
      *^ is not a number
           05  PIC A SUM M.
      *^ cannot show a SUM
           05  PIC 9 SUM M UPON FAR-ROW.
      *^ of another report
           05  PIC 9 SUM M RESET ON M.
      *^ is not a control
           05  COLUMN 1 PIC 9 SOURCE M GROUP INDICATE.
      *^ only for a DETAIL
           05  PIC 9 SOURCE M RESET ON N.
      *^ no SUM
       01  ITEM-LINE TYPE DE.
       01  TYPE CF FINAL.
           05  HIGH PIC 9 SUM M RESET ON N.
      *^ lower control
           05  PIC 9 SUM LOW UPON ITEM-LINE.
      *^ not UPON a detail
       RD  CODED CODE "ABC" CONTROLS N M
      *^ cannot be the CODE
           PAGE 9 FIRST DETAIL 6 LAST DETAIL 5.
      *^ is past LAST DETAIL 5
       01  TYPE CH.
      *^ names no control
       01  TYPE CF T.
      *^ is not a control
       RD  HEADLESS HEADING 2.
      *^ no PAGE LIMIT
      *^ no body group
       01  TYPE RH.
       PROCEDURE DIVISION.
       DECLARATIVES.
       ONE SECTION.
           USE BEFORE REPORTING ROW.
           GENERATE ROW.
      *^ cannot INITIATE, GENERATE or TERMINATE
       TWO SECTION.
           USE BEFORE REPORTING ROW.
      *^ another USE
       THREE SECTION.
           USE BEFORE REPORTING INNER.
      *^ only part of a report group
       END DECLARATIVES.
       MAIN SECTION.
           OPEN INPUT F1
      *^ OUTPUT or EXTEND
           INITIATE F1
      *^ not a report
           GENERATE TOP-LINES
      *^ not a DETAIL group
           GENERATE PAGED
      *^ no CONTROL clause
           GENERATE ENDLESS
      *^ more than one DETAIL
           SUPPRESS PRINTING
      *^ not in a USE BEFORE REPORTING
           ADD 1 TO LINE-COUNTER OF PAGED
      *^ only the report writer
           MOVE 1 TO LINE-COUNTER OF PAGED
      *^ only the report writer
           DISPLAY ROW.
      *^ an entry of a report
