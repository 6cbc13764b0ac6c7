      * Integer functions and statistics on both sides of zero, in
      * binary, packed and 30-digit items, and what DISPLAY shows of
      * them.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EXACT.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  A               PIC S9(4)V9 COMP-3.
       01  B               PIC S9(4) COMP.
       01  BIG             PIC S9(30)
                           VALUE -123456789012345678901234567891.
       01  POWER           PIC 9(31)
                           VALUE 1267650600228229401496703205376.
       01  OUT-BIG         PIC -(37)9.
       01  DRAWN           PIC 9V9(9).
       01  SHORT           PIC S9(4) COMP-5.
       01  PRICE           PIC $$,$$9.99CR.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM VARYING A FROM -7.5 BY 3.5 UNTIL A > 7
                   AFTER B FROM -3 BY 3 UNTIL B > 3
               DISPLAY A " " B " " MOD (INTEGER (A), B) " "
                   INTEGER-PART (A) " " FRACTION-PART (A) " " ABS (A)
               DISPLAY "   " SUM (A, B, 1) " " RANGE (A, B) " "
                   MIDRANGE (A, B, 0) " " ORD-MIN (A, B, 0) " "
                   MEDIAN (A, B, 3, -0.5) " " SIGN (A * B)
               IF B NOT = 0 DISPLAY "   " REM (A, B) END-IF
           END-PERFORM
           COMPUTE OUT-BIG = MOD (BIG, 97) DISPLAY OUT-BIG
           COMPUTE OUT-BIG = MOD (POWER, ABS (BIG)) DISPLAY OUT-BIG
           COMPUTE OUT-BIG = INTEGER (BIG / 7) DISPLAY OUT-BIG
           COMPUTE OUT-BIG = SQRT (POWER) DISPLAY OUT-BIG
           COMPUTE OUT-BIG = FACTORIAL (33) DISPLAY OUT-BIG
           DISPLAY FACTORIAL (0) " " FACTORIAL (13) " " FACTORIAL (25)
           DISPLAY SQRT (-4) " " LOG (0) " " ACOS (2) " " LOG10 (1000)
               " " EXP10 (2) " " COS (0) " " SQRT (1.44)
           DISPLAY VARIANCE (2, 4, 4, 4, 5, 5, 7, 9) " "
               STANDARD-DEVIATION (2, 4, 4, 4, 5, 5, 7, 9) " "
               PRESENT-VALUE (0.25, 125, 625) " " ANNUITY (0, 4)
           DISPLAY HIGHEST-ALGEBRAIC (A) " " LOWEST-ALGEBRAIC (SHORT)
               " " HIGHEST-ALGEBRAIC (PRICE)
           COMPUTE B = EXP (120) ON SIZE ERROR DISPLAY "TOO LARGE"
           END-COMPUTE
           IF ABS (TAN (PI / 2)) > 10 ** 15 DISPLAY "STEEP" END-IF
           COMPUTE DRAWN = RANDOM (360) DISPLAY DRAWN
           COMPUTE DRAWN = RANDOM DISPLAY DRAWN
           STOP RUN.
