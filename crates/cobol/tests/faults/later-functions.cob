       IDENTIFICATION DIVISION.
       PROGRAM-ID. MISUSES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION TRIM SQRT INTRINSIC
           FUNCTION SQUARE-ROOT INTRINSIC.
      *^ `SQUARE-ROOT` is not an intrinsic function
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 999.
       01  WORD PIC X(10).
       01  GRID.
           05  ROW OCCURS 2.
               10  CELL PIC 9 OCCURS 3.
       PROCEDURE DIVISION.
           MOVE FUNCTION REVERS (WORD) TO WORD
      *^ did you mean `REVERSE`?
           MOVE FUNCTION LOCALE-DATE (N) TO WORD
      *^ intrinsic function `LOCALE-DATE` is not supported yet
           COMPUTE N = SQRT (WORD)
      *^ is not a number, so `SQRT` reads one from it
           COMPUTE N = SQRT (SPACES)
      *^ FUNCTION NUMVAL reads one from characters
           COMPUTE N = FUNCTION PI (1)
      *^ has 1 argument, but takes none
           COMPUTE N = FUNCTION SUM
      *^ has 0 arguments, but takes 1 or more
           MOVE FUNCTION SUBSTITUTE (WORD "A" "B" "C") TO WORD
      *^ has 4 arguments, but takes 3, 5 and so on
           MOVE FUNCTION MAX (WORD N) TO WORD
      *^ numbers alone, or characters alone
           COMPUTE N = FUNCTION LENGTH (N + 1)
      *^ give it an item
           MOVE FUNCTION REVERSE (WORD LEADING) TO WORD
      *^ `LEADING` cannot stand here
           COMPUTE N = FUNCTION ABS (CELL (1 ALL))
      *^ ALL cannot be a subscript here
           MOVE 0 TO CELL (ALL 1)
      *^ ALL cannot be a subscript here
           COMPUTE N = FUNCTION SUM (CELL (ALL))
      *^ takes 2 subscripts, but has 1
           COMPUTE N = FUNCTION SUM (CELL (3 ALL))
      *^ has no occurrence 3
           MOVE FUNCTION CURRENT-DATE (20:3) TO WORD
      *^ keep within its positions 1 to 21
           MOVE TRIM (WORD) (0:) TO WORD
      *^ counted from 1
           MOVE SQRT (N) (1:1) TO WORD
      *^ gives a number, so it has no characters
           MOVE FUNCTION FORMATTED-DATE ("hhmmss" N) TO WORD
      *^ is not a format for this function
           MOVE FUNCTION FORMATTED-DATE (WORD N) TO WORD
      *^ is not a literal
           COMPUTE N = FUNCTION HIGHEST-ALGEBRAIC (WORD)
      *^ has no highest or lowest value
           INSPECT TRIM (WORD) REPLACING ALL "A" BY "B"
      *^ cannot change the result of a function
           MOVE "A" TO FUNCTION TRIM (WORD).
      *^ a function cannot stand here
