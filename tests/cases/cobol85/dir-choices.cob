      * derived from the 2002 standard's rules for EVALUATE and IF: the
      * first branch that is true is compiled, and no other is read.
       >>DEFINE SIZES AS (2 + 3) * 4
       >>DEFINE CONSTANT WIDTH 3
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHOICES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  STARS           PIC X(WIDTH) VALUE ALL "*".
       PROCEDURE DIVISION.
       >>EVALUATE SIZES
       >>WHEN 1 THRU 19
           DISPLAY "UNCLOSED
       >>WHEN 20
           DISPLAY "TWENTY " STARS
       >>WHEN 20 THRU 30
           COPY NOWHERE.
       >>WHEN OTHER
       >>DEFINE WRONG AS 1
       >>END-EVALUATE
       >>EVALUATE TRUE
       >>WHEN WRONG IS DEFINED OR SIZES < WIDTH
           DISPLAY "WRONG"
       >>WHEN NOT (SIZES = 1 OR (SIZES + 1) = 2) AND WIDTH >= 3
           DISPLAY "COMPOUND"
       >>END-EVALUATE
       >>IF WIDTH IS GREATER THAN 3
           DISPLAY "WIDE"
       >>ELIF WIDTH IS NOT LESS THAN OR EQUAL TO 2  *> a comment
           DISPLAY "THREE"
       >>ELSE
           DISPLAY "NARROW"
       >>END-IF
000100 >>SOURCE FORMAT VARIABLE
000200     DISPLAY "A LINE THAT IS NOT CUT AT COLUMN 72, HOWEVER FAR IT GOES ON"
000300     " AND ON"                                                            "."
000400     STOP RUN.
