      * The result of a function is as long as its argument now is.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. VARYLEN.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 9(4) VALUE 3.
       01  LIST.
           02  LETTER PIC X OCCURS 0 TO 10 DEPENDING ON N.
       01  LONG-TEXT PIC X(1000) VALUE ALL "abc".
       01  SHOWN PIC X(8).
       PROCEDURE DIVISION.
           MOVE "xyz" TO LIST
           PERFORM SHOW 2 TIMES
           MOVE 700 TO N
           MOVE FUNCTION UPPER-CASE (LONG-TEXT (2:N)) TO LONG-TEXT
           DISPLAY LONG-TEXT (695:8) "|"
           STOP RUN.
       SHOW.
           MOVE FUNCTION UPPER-CASE (LIST) TO SHOWN
           DISPLAY SHOWN "|" FUNCTION UPPER-CASE (LONG-TEXT (N:N)) "|"
           SUBTRACT 1 FROM N.
