      * Reads a number into an item of each kind, until the input ends.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NUMBERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ZONED       PIC 999V99.
       01  LEADER      PIC S999V9 SIGN LEADING SEPARATE.
       01  PACKED      PIC S9(7)V99 COMP-3.
       01  WORD        PIC S9(4) COMP.
       01  REAL-ONE    COMP-2.
       01  EDITED      PIC -Z,ZZ9.99.
       01  SHOWN       PIC -9(5).9(4).
       01  ROW.
           02  CELL    PIC 99 OCCURS 2.
       PROCEDURE DIVISION.
       AGAIN.
           ACCEPT ZONED ON EXCEPTION STOP RUN END-ACCEPT
           ACCEPT LEADER
           ACCEPT PACKED
           ACCEPT WORD
           ACCEPT REAL-ONE
           ACCEPT EDITED
           ACCEPT CELL (2)
           COMPUTE SHOWN ROUNDED = REAL-ONE
           DISPLAY ZONED " " LEADER " " PACKED " " WORD " " SHOWN " "
               EDITED " " CELL (2)
           GO TO AGAIN.
