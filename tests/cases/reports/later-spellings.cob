      * derived from the 2002 rules of COLUMN PLUS and PRESENT WHEN:
      * an item that is absent takes no columns, and a line no room.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LATER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAPER ASSIGN TO "PRINTER".
       DATA DIVISION.
       FILE SECTION.
       FD  PAPER REPORT IS COUNTING.
       WORKING-STORAGE SECTION.
       01  N               PIC 9.
           88  IS-EVEN     VALUE 2 4.
       REPORT SECTION.
       RD  COUNTING CONTROL FINAL PAGE 4.
       01  ONE-NUMBER TYPE DE.
           05  LINE + 1.
               10  SHOWN COL 1 PIC 9 SOURCE N.
               10  COL PLUS 2 VALUE "EVEN" PRESENT WHEN IS-EVEN.
               10  COL +2 PIC 99 SOURCE N * N.
               10  REMARK COL + 1 PIC X.
           05  LINE ABSENT WHEN N NOT = 2 AND 3.
               10  COL 3 VALUE "PRIME".
       01  TYPE CF LINE PLUS 1.
           05  COLUMN 1 PIC 99 SUM OF SHOWN.
           05  COLUMN PLUS 2 PIC 9 SOURCE PAGE-COUNTER.
       PROCEDURE DIVISION.
           OPEN OUTPUT PAPER
           INITIATE COUNTING
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 4
               GENERATE ONE-NUMBER
               MOVE "!" TO REMARK
           END-PERFORM
           TERMINATE COUNTING
           CLOSE PAPER
           STOP RUN.
