      * Derived: a form feed in the sequence area leaves the text of its
      * card as it is, and under VARIABLE a line may lack that area.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MARGINS.
       PROCEDURE DIVISION.
          DISPLAY "AFTER A FORM FEED"
      $SET SOURCEFORMAT"VARIABLE"
PERFORM LAST-ONE.
000100     STOP RUN.
LAST-ONE.
      DISPLAY "X"
  "Y"
FIX001     "Z".
