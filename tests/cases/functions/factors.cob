      * Remainders and whole roots, of short values and of long ones.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FACTORS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N           PIC S9(36).
       01  D           PIC S9(18).
       01  B           PIC S9(18) COMP.
       01  R           PIC S9(36).
       01  S           PIC S9(36).
       01  ROOT        PIC 9(18).
       01  K           PIC S9(4) COMP.
       01  PART        PIC 9V99 VALUE 8.99.
       01  TYPED       PIC X(4) VALUE " 2".
       PROCEDURE DIVISION.
           MOVE 7 TO N
           PERFORM 11 TIMES
               MOVE -97 TO D
               PERFORM DIVIDING 3 TIMES
               COMPUTE N = N * -1009 + 1
           END-PERFORM
           MOVE 1 TO D
           PERFORM 18 TIMES
               COMPUTE D = D * 10 - 1
               COMPUTE N = D * D
               PERFORM ROOTING
               SUBTRACT 1 FROM N
               PERFORM ROOTING
           END-PERFORM
           MOVE 999999999999999999 TO B
           COMPUTE ROOT = SQRT (B)
           COMPUTE R = SQRT (PART)
           DISPLAY ROOT " " R
           PERFORM VARYING K FROM -1 BY 1 UNTIL K > 4
               COMPUTE D = SQRT (K) + 1
               COMPUTE B ROUNDED = SQRT (K)
               DISPLAY D " " B " " INTEGER (SQRT (K))
           END-PERFORM
           PERFORM VARYING K FROM 0 BY 1 UNTIL K > SQRT (PART)
               DISPLAY K
           END-PERFORM
           PERFORM VARYING K FROM 0 BY 1 UNTIL K >= SQRT (PART)
               DISPLAY K
           END-PERFORM
           PERFORM VARYING K FROM 0 BY 1 UNTIL SQRT (9) < K
               DISPLAY K
           END-PERFORM
           PERFORM NUMVAL (TYPED) TIMES
               DISPLAY MEDIAN (B, D, B)
           END-PERFORM
           STOP RUN.
       DIVIDING.
           MOVE MOD (N, D) TO R
           MOVE REM (N, D) TO S
           DISPLAY R " " S
           COMPUTE D = D * -100003.
       ROOTING.
           COMPUTE ROOT = SQRT (N)
           COMPUTE R = N - ROOT * ROOT
           DISPLAY ROOT " " R.
