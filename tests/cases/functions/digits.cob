      * The printout is derived: Python's decimal module gave each
      * value, which is rounded here to 30 places, or for floating
      * point cut to 14 digits.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DIGITS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  X               PIC S9(6)V9(6).
       01  SHOWN           PIC -(5)9.9(30).
       01  F               COMP-2.
       01  G               COMP-2.
       01  SCALED          PIC +9.9(13)E+99.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM VARYING X FROM -2.75 BY 3.5 UNTIL X > 8
               COMPUTE SHOWN ROUNDED = SIN (X) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = COS (X) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = TAN (X) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = ATAN (X) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = ASIN (X / 8) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = ACOS (X / 8) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = EXP (X) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = EXP10 (X / 2) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = LOG (X + 3) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = LOG10 (X + 3) DISPLAY SHOWN
               COMPUTE SHOWN ROUNDED = SQRT (X + 3) DISPLAY SHOWN
           END-PERFORM
           MOVE 2.0E+60 TO F
           COMPUTE G = SQRT (F) PERFORM SHOW
           COMPUTE G = LOG (F) PERFORM SHOW
           COMPUTE G = SIN (1 / F / 3) PERFORM SHOW
           COMPUTE G = EXP (150) PERFORM SHOW
           COMPUTE G = EXP (-150) PERFORM SHOW
           COMPUTE G = NUMVAL-F ("1.25E+70") / 3 PERFORM SHOW
           STOP RUN.
       SHOW.
           MOVE G TO SCALED
           DISPLAY SCALED.
