       IDENTIFICATION DIVISION.
       PROGRAM-ID. NUMBERS-AND-TABLES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TOO-LONG PIC 9(39).
      *^ a number can have 38
       01  NINE-BYTES PIC X(9) COMP-X.
      *^ one to eight Xs
       01  PICTURED PIC 9 BINARY-LONG.
      *^ gives its size
       01  ONE-BYTE BINARY-CHAR VALUE 128.
      *^ does not fit
       01  WITH-SIGN PIC S9 COMP-6.
      *^ taken as COMP-3
       01  QUOTED PIC 9 VALUE "1".
      *^ taken as a number
       01  WORDY PIC 9 COMP VALUE "X".
      *^ does not suit
       01  ROW.
           05 CELL OCCURS 3.
              10 CELL-KEY PIC X.
              10 INNER PIC X OCCURS 2.
       01  MOVING.
           05 N PIC 9.
           05 SOME PIC X OCCURS 1 TO 3 DEPENDING ON N.
           05 LATER PIC X VALUE "Z".
      *^ its VALUE does not
       66  OTHER-NAME RENAMES LATER.
      *^ vary or move
       01  ONE.
      *^ depends on itself
           05 ONES PIC X OCCURS 1 TO 3 DEPENDING ON TWO-COUNT.
           05 ONE-COUNT PIC 9.
       01  TWO.
           05 TWOS PIC X OCCURS 1 TO 3 DEPENDING ON ONE-COUNT.
           05 TWO-COUNT PIC 9.
       PROCEDURE DIVISION.
           COMPUTE N ROUNDED MODE UPWARD = 1.
      *^ a mode of rounding
           MOVE 123456789012345678901234567890123456789 TO N.
      *^ more than 38 digits
           MOVE ROW (99999999999999999999999999999999999999:
      *^ reaches outside
                     99999999999999999999999999999999999999) TO ROW.
           MOVE INNER (1, 99999999999999999999999999999999999999
      *^ has no occurrence
                  +99999999999999999999999999999999999999) TO ROW.
           SORT ROW ASCENDING.
      *^ neither a sort file nor a table
           SORT CELL.
      *^ has no key
           SORT CELL ASCENDING N.
      *^ cannot be sorted on `N`
           SORT CELL ASCENDING INNER.
      *^ cannot be sorted on `INNER`
           SORT INNER ASCENDING.
      *^ takes one subscript
           SORT CELL ASCENDING CELL-KEY USING F GIVING G.
      *^ sorted where it lies
