      * SORT and MERGE from files to a file.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SORTING.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK ASSIGN TO "work".
           SELECT ONE ASSIGN TO "one".
           SELECT TWO ASSIGN TO "two".
           SELECT JOINED ASSIGN TO "both".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK.
       01  ROW.
           05  ROW-KEY         PIC X.
           05  FILLER          PIC X.
       FD  ONE.
       01  ONE-ROW             PIC XX.
       FD  TWO.
       01  TWO-ROW             PIC XX.
       FD  JOINED.
       01  JOINED-ROW          PIC XX.
       PROCEDURE DIVISION.
       MAIN.
           SORT WORK ASCENDING ROW-KEY WITH DUPLICATES IN ORDER
               INPUT PROCEDURE FEED GIVING ONE
           SORT WORK ASCENDING ROW-KEY WITH DUPLICATES IN ORDER
               USING ONE GIVING TWO
           MERGE WORK ASCENDING ROW-KEY USING ONE TWO GIVING JOINED
           OPEN INPUT JOINED
           PERFORM 6 TIMES READ JOINED DISPLAY JOINED-ROW END-PERFORM
           CLOSE JOINED
           STOP RUN.
       FEED.
           RELEASE ROW FROM "B1"
           RELEASE ROW FROM "A2"
           RELEASE ROW FROM "B3".
