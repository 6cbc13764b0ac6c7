      * derived from the standard: RETURN gives the length that RELEASE
      * was given. With one description and no FROM, the records may be
      * shorter than it. One SET sets two conditions.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SHORTS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK-FILE ASSIGN TO "WORK".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK-FILE RECORD VARYING DEPENDING ON LETTERS.
       01  WORD.
           05  FIRST-TWO   PIC XX.
           05  FILLER      PIC X(8).
       WORKING-STORAGE SECTION.
       01  LETTERS         PIC 99.
       01  FLAGS           VALUE "NN".
           05  FILLER      PIC X.
               88  SORTED  VALUE "Y".
           05  FILLER      PIC X.
               88  SHOWN   VALUE "Y".
       PROCEDURE DIVISION.
           SORT WORK-FILE ASCENDING FIRST-TWO
               INPUT PROCEDURE GIVE OUTPUT PROCEDURE TAKE
           SET SORTED TO TRUE SHOWN TO TRUE
           DISPLAY FLAGS
           STOP RUN.
       GIVE.
           MOVE 6 TO LETTERS RELEASE WORD FROM "PUNCHY"
           MOVE 4 TO LETTERS RELEASE WORD FROM "CARD".
       TAKE.
           PERFORM 2 TIMES
               RETURN WORK-FILE AT END CONTINUE END-RETURN
               DISPLAY LETTERS " " WORD (1:LETTERS)
           END-PERFORM.
