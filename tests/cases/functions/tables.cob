      * The printout is derived: ALL stands for each occurrence, a
      * table with none gives zero, and ORD, CHAR, MAX and MIN follow
      * the collating sequence, which here puts Z, Y and X first.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TABLES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       OBJECT-COMPUTER. IBM-360 COLLATING SEQUENCE IS BACKWARD.
       SPECIAL-NAMES.
           ALPHABET BACKWARD IS "Z" "Y" "X".
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  USED            PIC 9 VALUE 4.
       01  NAMES.
           05  FIRST-NAME  PIC X(3) OCCURS 0 TO 4 DEPENDING ON USED.
       01  READINGS.
           05  READING     COMP-2 OCCURS 0 TO 4 DEPENDING ON USED.
       01  SHOWN           PIC -9.99.
       PROCEDURE DIVISION.
       MAIN.
           MOVE "ANNZOEYVEBOB" TO NAMES
           MOVE -1.5 TO READING (1) MOVE 4 TO READING (2)
           MOVE -2.5 TO READING (3) MOVE 0.5 TO READING (4)
           DISPLAY ORD ("Y") " " CHAR (3)
           DISPLAY NUMVAL-C ("- Eur 1,200.5", "EUR " ANYCASE) " "
               TEST-NUMVAL-C ("Eur 1", "EUR") " " NUMVAL ("3 cr")
           PERFORM VARYING USED FROM 4 BY -1 UNTIL USED = 1
               PERFORM SHOW
           END-PERFORM
           MOVE 0 TO USED
           PERFORM SHOW
           GO TO SHOW DONE DEPENDING ON MOD (USED - 1, 3).
       NEVER.
           DISPLAY "NOT HERE".
       DONE.
           STOP RUN.
       SHOW.
           DISPLAY "[" MIN (FIRST-NAME (ALL)) "] ["
               MAX (FIRST-NAME (ALL)) "] ["
               CONCAT (FIRST-NAME (ALL) (1:1), ".") "] "
               ORD-MAX (FIRST-NAME (ALL))
           COMPUTE SHOWN = MEDIAN (READING (ALL))
           DISPLAY SHOWN " " SUM (READING (ALL)).
