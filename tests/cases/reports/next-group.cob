      * derived from the 1985 presentation rules: a heading and a
      * footing alone on their pages, and each kind of NEXT GROUP.
      * The report is read back with the number of each line.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SPACING.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAPER ASSIGN TO "SHEETS".
           SELECT PROOF ASSIGN TO "SHEETS"
               ORGANIZATION LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  PAPER REPORT IS BINS.
       FD  PROOF.
       01  PROOF-LINE      PIC X(20).
       WORKING-STORAGE SECTION.
       01  PLACES          PIC X(16) VALUE "A1A1A1A1A2B1B1B2".
       01  PLACE.
           05  AISLE       PIC X.
           05  BIN         PIC 9.
       01  N               PIC 99.
       REPORT SECTION.
       RD  BINS CONTROLS AISLE BIN PAGE 12 LINES
           HEADING 2 FIRST DETAIL 4 LAST DETAIL 8 FOOTING 10.
       01  TYPE RH LINE 5 NEXT GROUP NEXT PAGE.
           05  COLUMN 1 PIC X(5) VALUE "TITLE".
       01  TYPE PH LINE PLUS 1.
           05  COLUMN 1 PIC X(4) VALUE "PAGE".
           05  COLUMN 6 PIC 9 SOURCE PAGE-COUNTER.
       01  PART TYPE DE LINE PLUS 2.
           05  COLUMN 1 PIC XX SOURCE PLACE GROUP INDICATE.
           05  COLUMN 4 PIC 9 SOURCE N.
       01  TYPE CF BIN LINE PLUS 1 NEXT GROUP 6.
           05  COLUMN 1 PIC XX SOURCE PLACE.
           05  IN-BIN COLUMN 4 PIC 99 SUM N.
       01  TYPE CF AISLE LINE PLUS 1 NEXT GROUP NEXT PAGE.
           05  COLUMN 1 PIC X SOURCE AISLE.
           05  COLUMN 4 PIC 999 SUM IN-BIN.
       01  TYPE PF LINE 12 COLUMN 1 PIC 99 SOURCE LINE-COUNTER.
       01  TYPE RF LINE 3 ON NEXT PAGE.
           05  COLUMN 1 PIC X(4) VALUE "LAST".
           05  COLUMN 6 PIC 9 SOURCE PAGE-COUNTER.
       PROCEDURE DIVISION.
           OPEN OUTPUT PAPER
           INITIATE BINS
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 8
               MOVE PLACES (2 * N - 1:2) TO PLACE
               GENERATE PART
           END-PERFORM
           TERMINATE BINS
           CLOSE PAPER
           OPEN INPUT PROOF
           MOVE 0 TO N
           PERFORM FOREVER
               READ PROOF AT END EXIT PERFORM END-READ
               ADD 1 TO N
               IF PROOF-LINE NOT = SPACES
                   DISPLAY N " " PROOF-LINE
               END-IF
           END-PERFORM
           DISPLAY N " LINES"
           CLOSE PROOF
           STOP RUN.
