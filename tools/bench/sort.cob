      * Writes a million records of 100 bytes in a random order, sorts
      * them from one file to another, and reads the result.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MILLION.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT MIXED ASSIGN TO "mixed.dat".
           SELECT SORTED ASSIGN TO "sorted.dat".
           SELECT WORK ASSIGN TO "work".
       DATA DIVISION.
       FILE SECTION.
       FD  MIXED.
       01  MIXED-ROW.
           05  MIXED-NO        PIC 9(10).
           05  FILLER          PIC X(90).
       FD  SORTED.
       01  SORTED-ROW.
           05  SORTED-NO       PIC 9(10).
           05  FILLER          PIC X(90).
       SD  WORK.
       01  WORK-ROW.
           05  WORK-NO         PIC 9(10).
           05  FILLER          PIC X(90).
       WORKING-STORAGE SECTION.
       01  N                   PIC 9(7) COMP VALUE 0.
       01  SEEN                PIC 9(7) VALUE 0.
       PROCEDURE DIVISION.
       MAIN.
           MOVE SPACES TO MIXED-ROW
           OPEN OUTPUT MIXED
           PERFORM 1000000 TIMES
               ADD 618033 TO N
               IF N >= 1000000 SUBTRACT 1000000 FROM N END-IF
               MOVE N TO MIXED-NO WRITE MIXED-ROW
           END-PERFORM
           CLOSE MIXED
           SORT WORK ASCENDING WORK-NO USING MIXED GIVING SORTED
           OPEN INPUT SORTED
           PERFORM 1000000 TIMES
               READ SORTED
               IF SORTED-NO = SEEN ADD 1 TO SEEN END-IF
           END-PERFORM
           CLOSE SORTED
           DISPLAY SEEN " IN ORDER"
           STOP RUN.
