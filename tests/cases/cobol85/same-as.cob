      * Derived from the SAME AS clause of COBOL 2002: the entry has the
      * description of the item, with its VALUE, its conditions, the
      * items within it and the USAGE of its group, but not its OCCURS.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SAMEAS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  POINT.
           05  X           PIC S99 VALUE -4.
               88  IS-LEFT VALUE -99 THRU -1.
           05  Y           SAME AS X.
       01  CORNER          SAME AS POINT.
       01  PATH.
           05  STEP        SAME AS CORNER OCCURS 3.
       01  SUMS            COMP-3.
           05  TOTAL       PIC 9(5) VALUE 7.
       77  SUBTOTAL        SAME AS TOTAL OF SUMS.
       PROCEDURE DIVISION.
           MOVE 12 TO Y OF CORNER X OF STEP (2)
           DISPLAY X OF CORNER " " Y OF CORNER " " Y OF POINT
           DISPLAY X OF STEP (2) " " X OF STEP (3) " " SUBTOTAL
           IF IS-LEFT OF X OF CORNER DISPLAY "LEFT" END-IF
           IF LENGTH OF PATH = 12 AND LENGTH OF SUBTOTAL = 3
               DISPLAY "12 AND 3 BYTES"
           END-IF
           STOP RUN.
