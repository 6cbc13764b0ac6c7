      * Derived: the numbers from 1 to 10 add up to 55.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC S9(8) COMP SYNC VALUE 10.
       01  SHOWN PIC 9(4).
       PROCEDURE DIVISION.
           CALL "TOTAL" USING N.
           MOVE N TO SHOWN.
           DISPLAY "SUM " SHOWN.
           CALL "FAILS".
           GOBACK.
       END PROGRAM CALLER.
