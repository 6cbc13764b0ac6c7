      * derived: without LINAGE a page ends at channel 12, which the
      * standard carriage tape has at line 61. It is told once, to the
      * next WRITE that asks, unless a new page has begun.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OVERFLOWS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PAPER ASSIGN TO "PRINTER".
       DATA DIVISION.
       FILE SECTION.
       FD  PAPER.
       01  PRINT-LINE      PIC X(20).
       WORKING-STORAGE SECTION.
       01  N               PIC 99.
       PROCEDURE DIVISION.
           OPEN OUTPUT PAPER
           WRITE PRINT-LINE FROM "COUNTED" AFTER PAGE
           PERFORM VARYING N FROM 2 BY 1 UNTIL N > 64
               WRITE PRINT-LINE FROM SPACES AFTER 1
                   AT END-OF-PAGE WRITE PRINT-LINE FROM N AFTER 0
                       END-WRITE
               END-WRITE
           END-PERFORM
           WRITE PRINT-LINE FROM "REMEMBERED" AFTER PAGE
           WRITE PRINT-LINE FROM SPACES AFTER 62
           WRITE PRINT-LINE FROM SPACES AFTER 1
               EOP WRITE PRINT-LINE FROM "TOLD LATE" AFTER 0
                   END-WRITE
           END-WRITE
           WRITE PRINT-LINE FROM "FORGOTTEN" AFTER PAGE
           WRITE PRINT-LINE FROM SPACES AFTER 62
           WRITE PRINT-LINE FROM "LAST" AFTER PAGE
               EOP DISPLAY "WRONG"
               NOT EOP DISPLAY "NO END OF PAGE"
           END-WRITE
           STOP RUN.
