      * Derived from IBM's table of size errors in exponentiation: zero
      * to the power of zero is one, unless the statement asks for them.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ZEROPOW.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  NOUGHT          PIC S9 VALUE 0.
       01  LONG-NOUGHT     PIC 9(30) VALUE 0.
       01  REAL-NOUGHT     COMP-2 VALUE 0.
       01  RESULT          PIC 9V9.
       PROCEDURE DIVISION.
           COMPUTE RESULT = 0 ** 0 DISPLAY RESULT
           COMPUTE RESULT = 2 * NOUGHT ** NOUGHT DISPLAY RESULT
           COMPUTE RESULT = 3 * LONG-NOUGHT ** NOUGHT DISPLAY RESULT
           COMPUTE RESULT = 4 * REAL-NOUGHT ** NOUGHT DISPLAY RESULT
           COMPUTE RESULT = NOUGHT ** 2 + -7 ** NOUGHT DISPLAY RESULT
           COMPUTE RESULT = NOUGHT ** NOUGHT
               ON SIZE ERROR DISPLAY "SIZE ERROR"
           END-COMPUTE
           STOP RUN.
