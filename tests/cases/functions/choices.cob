      * Subscripts that have many decimal places.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHOICES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LETTERS     VALUE "ABCDEF".
           05  LETTER  PIC X OCCURS 6.
       01  CHANCE      PIC 9V9(16).
       01  K           PIC 9.
       PROCEDURE DIVISION.
           PERFORM 5 TIMES
               DISPLAY LETTER (FUNCTION RANDOM * 6 + 1)
           END-PERFORM
           PERFORM VARYING CHANCE FROM 0 BY 0.3 UNTIL CHANCE > 1
               COMPUTE K = CHANCE * 6 + 1
               IF LETTER (CHANCE * 6 + 1) = LETTER (K)
                   DISPLAY K
               END-IF
           END-PERFORM
           STOP RUN.
