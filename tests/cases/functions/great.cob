      * Results that pass 45 digits on the way, and size errors in functions.
      * The printout is derived, with Python's integers and decimals.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GREAT.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N           PIC 9(18).
       01  M           PIC 9(18).
       01  P           PIC 9(18) VALUE 999999999999999989.
       01  K           PIC S99.
       01  NONE        PIC 9 VALUE 0.
       01  X           PIC -9.9(14).
       01  F           COMP-2.
       PROCEDURE DIVISION.
           PERFORM VARYING K FROM 0 BY 13 UNTIL K > 52
               COMPUTE N = FACTORIAL (52)
                   / (FACTORIAL (K) * FACTORIAL (52 - K))
               DISPLAY N
           END-PERFORM
           COMPUTE F = FACTORIAL (50)
           COMPUTE X ROUNDED = F / 1.0E+64
           DISPLAY X
           COMPUTE X ROUNDED = EXP (-100) * EXP (101)
           DISPLAY X
           COMPUTE X ROUNDED = 1 / (1 + EXP (150))
           DISPLAY X
           DISPLAY MOD (2790 ** 413, 3233) " " MOD (3 ** (P - 1), P)
           PERFORM VARYING K FROM -1 BY 1 UNTIL K > 3
               COMPUTE X = MOD ((0 - 2) ** K, 5)
               DISPLAY X " " MOD (2 ** K, -5) " " MOD (2 ** K, NONE)
           END-PERFORM
           MOVE 1 TO N M
           COMPUTE N = FACTORIAL (99)
               ON SIZE ERROR DISPLAY "FACTORIAL"
           END-COMPUTE
           COMPUTE N M = INTEGER (P / NONE)
               ON SIZE ERROR DISPLAY "QUOTIENT"
               NOT ON SIZE ERROR DISPLAY "WRONG"
           END-COMPUTE
           ADD SIN (F) TO N
               ON SIZE ERROR DISPLAY "FLOAT"
           END-ADD
           DIVIDE 2 INTO SQRT (P ** 9) GIVING N REMAINDER M
               ON SIZE ERROR DISPLAY "POWER"
           END-DIVIDE
           DISPLAY N " " M
           COMPUTE N = MOD (P, 7)
               ON SIZE ERROR DISPLAY "WRONG"
               NOT ON SIZE ERROR DISPLAY N
           END-COMPUTE
           STOP RUN.
