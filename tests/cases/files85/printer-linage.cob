      * Logical pages on the printer, whose size may change between
      * pages, and a record that is longer than the printer's line.
      * The lines down to TOP are derived: see README.md.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAGES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAGED ASSIGN TO "PRINTER".
           SELECT PLAIN ASSIGN TO "PRINTER".
       DATA DIVISION.
       FILE SECTION.
       FD  PAGED LINAGE BODY LINES FOOTING 3 TOP 1 BOTTOM 1.
       01  PAGED-LINE          PIC X(20).
       FD  PLAIN.
       01  PLAIN-LINE          PIC X(140).
       WORKING-STORAGE SECTION.
       01  BODY                PIC 9 VALUE 4.
       01  ROW.
           05  N               PIC 9.
           05  FILLER          PIC X(5) VALUE " WAS ".
           05  COUNTED         PIC 9.
           05  FLAG            PIC X(4) VALUE SPACES.
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT PLAIN
           WRITE PLAIN-LINE FROM "FIRST"
           WRITE PLAIN-LINE FROM "_____" AFTER 0
           MOVE "LONG" TO PLAIN-LINE MOVE "TAIL" TO PLAIN-LINE (133:)
           WRITE PLAIN-LINE AFTER 5
           DISPLAY "DISPLAYED"
           WRITE PLAIN-LINE FROM "TOP" AFTER PAGE
           CLOSE PLAIN
           OPEN OUTPUT PAGED
           MOVE 3 TO BODY
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 8
               MOVE LINAGE-COUNTER TO COUNTED
               WRITE PAGED-LINE FROM ROW BEFORE 1
                   AT EOP MOVE " EOP" TO FLAG
                   NOT AT EOP MOVE SPACES TO FLAG
               END-WRITE
           END-PERFORM
           WRITE PAGED-LINE FROM "LAST" AFTER PAGE
           STOP RUN.
