      * Parentheses after a name in no table begin the next subscript.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUBS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  I PIC 9 VALUE 1.
       01  J PIC 9 VALUE 2.
       01  GRID VALUE "ABCDEFGHIJKLMNOP".
           05  ROW OCCURS 4.
               10  CELL PIC X OCCURS 4.
       01  HOPS VALUE "4321".
           05  HOP PIC 9 OCCURS 4.
       PROCEDURE DIVISION.
           DISPLAY CELL (I, (J + 1))
           DISPLAY CELL (I + J, (J - 1) * 4)
           DISPLAY CELL (2 * J, (I + 1) - I)
           DISPLAY CELL (HOP (J), (J + 2))
           STOP RUN.
