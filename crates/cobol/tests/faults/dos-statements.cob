       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'FAULTS'.
       ENVIRONMENT DIVISION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  N PICTURE S999.
       77  LONG PICTURE 9(5).
       77  FRACTION PICTURE 9V9.
       77  PACKED PICTURE S999 COMPUTATIONAL-3.
       77  WORD PICTURE S999 COMPUTATIONAL.
       77  REAL COMPUTATIONAL-1.
       77  LETTERS PICTURE AAA.
       77  MIXED PICTURE XXX.
       77  SHOWN PICTURE ZZ9.
       77  MONEY PICTURE 99D88D6 DISPLAY-ST.
       01  ROW.
           02 CELL PICTURE 9 OCCURS 3.
               88 EMPTY VALUE 0.
       PROCEDURE DIVISION.
       MOVING.
           MOVE MIXED TO N.
      *^ cannot be moved
           MOVE ROW TO N.
      *^ cannot be moved
           MOVE SHOWN TO N.
      *^ cannot be moved
           MOVE FRACTION TO MIXED.
      *^ with decimal places
           MOVE N TO LETTERS.
      *^ cannot be moved
           MOVE ZERO TO LETTERS.
      *^ cannot be moved
           MOVE SPACES TO SHOWN.
      *^ cannot be moved
           MOVE HIGH-VALUES TO N.
      *^ cannot be moved
           MOVE REAL TO MIXED.
      *^ cannot be moved
           MOVE N TO 5.
      *^ expected a data-name
           MOVE N MIXED.
      *^ expected `TO`
           MOVE EMPTY (1) TO N.
      *^ is a condition-name
           MOVE NN1 TO MIXD.
      *^ `NN1` is not defined
      *^ did you mean `MIXED`
           MOVE CELL OF MIXED (1) TO N.
      *^ there is no `CELL OF MIXED`
       SUBSCRIPTING.
           MOVE CELL TO N.
      *^ takes one subscript
           MOVE CELL (4) TO N.
      *^ no occurrence 4
           MOVE CELL (0) TO N.
      *^ no occurrence 0
           MOVE CELL (FRACTION) TO N.
      *^ not an integer
           MOVE CELL (MIXED) TO N.
      *^ is not a number
           MOVE CELL (CELL (1)) TO N.
      *^ calculated or subscripted
           IF EMPTY MOVE 1 TO N.
      *^ takes one subscript
       CALCULATING.
           ADD 1 TO SHOWN.
      *^ cannot receive
           ADD 1 TO 2.
      *^ cannot receive
           ADD SHOWN TO N.
      *^ is not a number
           ADD 1 GIVING N.
      *^ two operands
           ADD 1 TO N WORD.
      *^ a second receiver
           ADD 1 TO N GIVING WORD.
      *^ both TO and GIVING
           ADD ZERO TO N.
      *^ `ZERO` in arithmetic
           DIVIDE N BY 2 GIVING WORD.
      *^ DIVIDE with BY
           MULTIPLY MONEY BY N.
      *^ sterling is for MOVE
           COMPUTE MIXED = 1.
      *^ cannot receive
           COMPUTE N = (1 + 2.
      *^ never closed
           COMPUTE N = 1 + * 2.
      *^ two operators
           COMPUTE N = WORD PACKED.
      *^ expected an operator
       TESTING.
           IF PACKED = MIXED MOVE 1 TO N.
      *^ cannot be compared
           IF LETTERS = N MOVE 1 TO N.
      *^ cannot be compared
           IF N = SPACES MOVE 1 TO N.
      *^ cannot be compared
           IF SHOWN = 1 MOVE 1 TO N.
      *^ cannot be compared
           IF 1 = 2 MOVE 1 TO N.
      *^ two literals
           IF N = 1 OR 2 MOVE 1 TO N.
      *^ leaves out its subject
           IF LETTERS IS NUMERIC MOVE 1 TO N.
      *^ cannot be tested
           IF WORD IS NUMERIC MOVE 1 TO N.
      *^ cannot be tested
           IF ROW IS NUMERIC MOVE 1 TO N.
      *^ cannot be tested
           IF MIXED IS POSITIVE MOVE 1 TO N.
      *^ is not a number
           IF N MOVE 1 TO N ELSE MOVE 2 TO N.
      *^ expected a relational operator
           IF N = 1.
      *^ expected a statement
           MOVE 1 TO N ELSE MOVE 2 TO N.
      *^ belongs to no IF
           DISPLY N.
      *^ did you mean `DISPLAY`
       BRANCHING.
           GO TO MOVNG.
      *^ did you mean `MOVING`
           GO TO MOVING BRANCHING DEPENDING ON FRACTION.
      *^ not an integer
           GO TO MOVING BRANCHING DEPENDING ON LONG.
      *^ more than 4 digits
           ALTER MOVING TO PROCEED TO BRANCHING.
      *^ cannot be altered
           PERFORM MOVING FRACTION TIMES.
      *^ not an integer
           PERFORM MOVING 40000 TIMES.
      *^ from 1 to 32767
           PERFORM MOVING VARYING REAL FROM 1 BY 1 UNTIL N = 1.
      *^ floating point
           EXIT.
      *^ all of its paragraph
           GO TO MORE-LABELS.
      *^ outside a label procedure
           GO MOVING.
      *^ expected `TO`
           IF N EQUAL 1 MOVE 1 TO N.
      *^ expected `TO`
           MOVE 1 TO N NEXT SENTENCE.
      *^ all of a branch
           IF N = 1 GO TO MOVING MOVE 1 TO N.
      *^ never be reached
           COMPUTE N = N*2.
      *^ a space on each side
           MOVE FILLER TO N.
      *^ a FILLER
           INDENTED.
      *^ must begin in margin A
       MOVE 1 TO N.
      *^ begins in margin A
           IF NOT NOT N = 1 MOVE 1 TO N.
      *^ NOT straight after NOT
           ADD 1 TO N ON SIZE ERROR IF N = 1 MOVE 2 TO N.
      *^ only imperative statements
       CHARACTER-WORK.
           TRANSFORM MIXED FROM 'ABA' TO 'DEF'.
      *^ repeats a character
           EXAMINE PACKED TALLYING ALL '1'.
      *^ not of USAGE DISPLAY
           EXAMINE MIXED TALLYING ALL 'AB'.
      *^ not one character
           EXAMINE LETTERS REPLACING ALL 'A' BY '2'.
      *^ cannot hold
           TRANSFORM N FROM 'A' TO 'B'.
      *^ is numeric
           TRANSFORM MIXED FROM 'ABC' TO 'DE'.
      *^ 3 characters after FROM
           ACCEPT PACKED.
      *^ not of USAGE DISPLAY
           EXHIBIT CHANGED N WORD.
      *^ one too many
           EXHIBIT NAMED N MOVE 1 TO N.
      *^ last statement
           CALL 'OTHER'.
      *^ must follow ENTER LINKAGE
           ENTER LINKAGE.
           ENTRY 'FAULTS'.
      *^ already the name
           ENTRY 'SECOND' USING N.
      *^ cannot be a parameter
           CALL 'FAR-TOO-LONG'.
      *^ not an external name
           ENTER COBOL.
       TESTING.
      *^ declared twice
           SORT ROW.
      *^ does not have SORT
       WORD.
      *^ both a procedure and data
           MOVE 1 TO N
      *^ expected a period
       ENDING-UP.
           STOP RUN.
