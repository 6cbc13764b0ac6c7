      * Writes 100,000 records of 100 bytes with two keys in a random
      * order, reads each by its key, and then reads them all in turn.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. KEYED.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT STOCK ASSIGN TO "stock.dat" ORGANIZATION INDEXED
               ACCESS DYNAMIC RECORD KEY PART-NO
               ALTERNATE RECORD KEY BIN WITH DUPLICATES.
       DATA DIVISION.
       FILE SECTION.
       FD  STOCK.
       01  PART.
           05  PART-NO         PIC 9(10).
           05  BIN             PIC 9(3).
           05  FILLER          PIC X(87).
       WORKING-STORAGE SECTION.
       01  STEP                PIC 9(6) COMP.
       01  N                   PIC 9(6) COMP VALUE 0.
       01  SEEN                PIC 9(6) VALUE 0.
       PROCEDURE DIVISION.
       MAIN.
           MOVE SPACES TO PART MOVE 61803 TO STEP
           OPEN OUTPUT STOCK
           PERFORM 100000 TIMES PERFORM NEXT-KEY WRITE PART END-PERFORM
           CLOSE STOCK
           MOVE 41421 TO STEP
           OPEN INPUT STOCK
           PERFORM 100000 TIMES PERFORM NEXT-KEY READ STOCK END-PERFORM
           MOVE 0 TO PART-NO START STOCK KEY NOT < PART-NO
           PERFORM 100000 TIMES
               READ STOCK NEXT
               IF PART-NO = SEEN ADD 1 TO SEEN END-IF
           END-PERFORM
           CLOSE STOCK
           DISPLAY SEEN " IN ORDER"
           STOP RUN.
       NEXT-KEY.
           ADD STEP TO N
           IF N >= 100000 SUBTRACT 100000 FROM N.
           MOVE N TO PART-NO BIN.
