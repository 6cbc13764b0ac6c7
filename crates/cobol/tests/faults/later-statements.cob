       IDENTIFICATION DIVISION.
       PROGRAM-ID. OUTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 999.
           88 SMALL VALUE 0 THRU 9.
       01  WORDS-OF PIC X(10).
       01  PACKED PIC S999 COMP-3.
       01  ANCHOR USAGE OBJECT REFERENCE.
      *^ not supported yet
       01  SIGNED-TEXT PIC X SIGN LEADING.
      *^ cannot have a SIGN
       78  HALF VALUE 1 / 0.
      *^ no constant value
       01  ROW.
           05 CELL PIC 9 OCCURS 3 ASCENDING KEY N INDEXED BY I.
      *^ not within `CELL`
           05 PLAIN PIC 9 OCCURS 3.
       66  SOME RENAMES CELL.
      *^ RENAMES cannot name
       PROCEDURE DIVISION.
           MOVE WORDS-OF (9:3) TO ROW
      *^ reaches outside
           MOVE FUNCTION UPPER-CASE (ROW ROW) TO ROW
      *^ has 2 arguments, but takes 1
           ADD FUNCTION UPPER-CASE (ROW) TO N
      *^ is not a number
           MOVE ADDRESS OF ROW TO N
      *^ by SET
           IF ADDRESS OF ROW = N CONTINUE END-IF
      *^ (an address) cannot be compared
           IF N EQAUL 1 CONTINUE END-IF
      *^ did you mean `EQUAL`
           IF = 1 CONTINUE END-IF
      *^ has no subject
           EVALUATE N ALSO ROW WHEN 1 CONTINUE END-EVALUATE
      *^ has 1 objects, but its EVALUATE has 2
           EVALUATE N WHEN TRUE CONTINUE END-EVALUATE
      *^ cannot match its subject
           MOVE 1 TO N
           MOVEE 2 TO N.
      *^ did you mean `MOVE`
           MOVE NOWHERE ROW.
      *^ `NOWHERE` is not defined
           MOVE RETURN-CODE ROW.
      *^ expected `TO`
           MOVE CORRESPONDING N TO ROW
      *^ not a group
           SET SMALL TO FALSE
      *^ no value for FALSE
           SET N TO TRUE
      *^ not a condition-name
           STRING PACKED DELIMITED BY SIZE INTO ROW
      *^ not of USAGE DISPLAY
           INSPECT ROW REPLACING ALL "AB" BY "C"
      *^ replaces 2
           DISPLAY N AT LINE 1
      *^ screen handling is not supported yet
           GENERATE ROW.
      *^ not a DETAIL group
           SEARCH PLAIN WHEN N = 1 CONTINUE.
      *^ INDEXED BY
           SEARCH ALL CELL WHEN N > 1 CONTINUE END-SEARCH.
      *^ can only test its keys
           EVALUATE N WHEN SMAL CONTINUE
      *^ did you mean `SMALL`
               WHEN 2 MOVE 1 TO NN
      *^ `NN` is not defined
           END-EVALUATE.
           IF N = 1 CONTINUE. END-IF.
      *^ belongs to no IF
           PERFORM 3 TIMES ADD 1 TO N.
      *^ no END-PERFORM
           EXIT PERFORM.
      *^ in no in-line PERFORM
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INNER.
       PROCEDURE DIVISION.
           DISPLAY N.
      *^ without GLOBAL
       END PROGRAM INNER.
       END PROGRAM OTHER-ONE.
      *^ the program that ends here is `OUTER`
