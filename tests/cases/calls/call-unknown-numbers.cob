      * derived from docs/calls.md: a CALL by identifier passes a short
      * integer to any number BY VALUE and a long literal whole, and
      * takes all 32 bits of an unsigned result. A prototype takes
      * COMP-5 for the BINARY- usage of the same bytes.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DOUBLED IS EXTERNAL.
       DATA DIVISION.
       LINKAGE SECTION.
       01  N               BINARY-LONG.
       PROCEDURE DIVISION USING N.
       END PROGRAM DOUBLED.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NUMBERS-MAIN.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WHO             PIC X(8) VALUE "WIDE".
       01  SMALL           PIC S9(9) COMP-5 VALUE -7.
       01  ALL-BITS        BINARY-LONG UNSIGNED.
       PROCEDURE DIVISION.
           CALL "DOUBLED" USING SMALL
           CALL WHO USING BY VALUE SMALL SMALL SMALL
           CALL WHO USING BY VALUE 5000000000 3 4 RETURNING ALL-BITS
           DISPLAY ALL-BITS
           STOP RUN.
       END PROGRAM NUMBERS-MAIN.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DOUBLED.
       DATA DIVISION.
       LINKAGE SECTION.
       01  N               BINARY-LONG.
       PROCEDURE DIVISION USING N.
           ADD N TO N.
       END PROGRAM DOUBLED.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WIDE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHOWN           PIC +9(10).99.
       LINKAGE SECTION.
       01  LONG-ONE        BINARY-DOUBLE.
       01  MONEY           PIC S9(5)V99 COMP-3.
       01  REAL-ONE        COMP-2.
       01  ANSWER          BINARY-LONG UNSIGNED.
       PROCEDURE DIVISION USING BY VALUE LONG-ONE MONEY REAL-ONE
           RETURNING ANSWER.
           MOVE LONG-ONE TO SHOWN DISPLAY SHOWN
           MOVE MONEY TO SHOWN DISPLAY SHOWN
           MOVE REAL-ONE TO SHOWN DISPLAY SHOWN
           MOVE 4000000000 TO ANSWER.
       END PROGRAM WIDE.
