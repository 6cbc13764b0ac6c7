      * derived from the 1985 rules of SUM and CODE: UPON picks the
      * details, a counter need not be printed, and two reports share
      * a file. A second INITIATE starts the sums afresh.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TILLS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAPER ASSIGN TO "PRINTER".
       DATA DIVISION.
       FILE SECTION.
       FD  PAPER REPORTS ARE TAKINGS NOTICES.
       WORKING-STORAGE SECTION.
       01  CASH            PIC S99V9 COMP-3.
       01  TILL            PIC S9 COMP-3 VALUE 1.
       01  TILL-BYTE       REDEFINES TILL PIC X.
       REPORT SECTION.
       RD  TAKINGS CODE "T:" CONTROLS FINAL TILL.
       01  SALE TYPE DE LINE PLUS 1 COLUMN 1 PIC 99.9 SOURCE CASH.
       01  REFUND TYPE DE.
       01  TYPE CF TILL LINE PLUS 1.
           05  SOLD COLUMN 1 PIC 99.9 SUM CASH UPON SALE.
           05  BACK PIC 99V9 SUM CASH UPON REFUND.
           05  NET COLUMN 6 PIC -99.9 SUM SOLD SUM BACK.
       01  TYPE CF FINAL LINE PLUS 1 COLUMN 6 PIC -99.9 SUM NET.
       RD  NOTICES CODE "N:".
       01  NOTICE TYPE DE LINE PLUS 1 COLUMN 1 PIC X(3) VALUE "END".
       PROCEDURE DIVISION.
           OPEN OUTPUT PAPER
           INITIATE TAKINGS NOTICES
           MOVE 12.5 TO CASH GENERATE SALE
      * The same number, with another sign, is no break.
           MOVE X"1F" TO TILL-BYTE
           MOVE -20 TO CASH GENERATE REFUND
           MOVE 2 TO TILL
           MOVE 3 TO CASH GENERATE SALE
           TERMINATE TAKINGS
           INITIATE TAKINGS
           TERMINATE TAKINGS
           INITIATE TAKINGS
           GENERATE SALE
           TERMINATE TAKINGS
           GENERATE NOTICE
           TERMINATE NOTICES
           CLOSE PAPER
           STOP RUN.
