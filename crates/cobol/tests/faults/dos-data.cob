       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'FAULTS'.
       ENVIRONMENT DIVISION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  A1 PICTURE 9(19).
      *^ 19 digits
       77  A2 PICTURE 999 COMPUTATIONAL.
      *^ needs an S
       77  A3 PICTURE X(3) COMPUTATIONAL-3.
      *^ is not numeric
       77  A4 PICTURE 99 COMPUTATIONAL-1.
      *^ cannot have a PICTURE
       77  A5 PICTURE 99 VALUE 123.
      *^ does not fit `A5`
       77  A6 PICTURE 99 VALUE -1.
      *^ does not fit `A6`
       77  A7 PICTURE 9V9 VALUE 1.25.
      *^ does not fit `A7`
       77  A8 PICTURE XX VALUE 'ABC'.
      *^ does not fit `A8`
       77  A9 PICTURE XX VALUE 12.
      *^ does not suit `A9`
       77  B1 PICTURE AA VALUE 'A1'.
      *^ does not suit `B1`
       77  B2 PICTURE 99 VALUE SPACES.
      *^ does not suit `B2`
       77  B3 PICTURE ZZ9 VALUE 1.
      *^ is a report item
       77  B4 PICTURE 99 JUSTIFIED RIGHT.
      *^ cannot be JUSTIFIED
       77  B5 PICTURE XX BLANK WHEN ZERO.
      *^ cannot be BLANK WHEN ZERO
       77  B6 PICTURE **9 BLANK WHEN ZERO.
      *^ cannot be BLANK WHEN ZERO
       77  B7 PICTURE XX99.
      *^ no other symbol
       77  B8 PICTURE X PICTURE X.
      *^ a second `PICTURE`
       77  B9 PICTURE X OCCURS 2.
      *^ cannot have OCCURS
       77  C1 PICTURE X VALEU 'A'.
      *^ did you mean `VALUE`
       77  C2 PICTURE X
      *^ expected a period
       77  C3 PICTURE X.
       77  C3 PICTURE X.
      *^ declared twice
       77  A-NAME-OF-MORE-THAN-THIRTY-LETTERS PICTURE X.
      *^ longer than 30
       77  C4 PICTURE X(4) VALUE ALL 'AB'.
      *^ ALL with more than one
       77  C5 COMPUTATIONAL-2 VALUE 9.9E99.
      *^ out of the range
       77  C6 PICTURE S9(18) VALUE 1234567890123456789.
      *^ more than 18 digits
       77  C7 PICTURE 9.
           88 C8 VALUE 'A'.
      *^ does not suit `C7`
           88 C9 VALUE 1 THRU 2.
      *^ more than one VALUE
           88 D1 PICTURE 9.
      *^ must have a VALUE
       01  D2 VALUE SPACES.
      *^ is a group
           02 D3 PICTURE X(4).
           02 D4 REDEFINES D3 PICTURE X(5).
      *^ has 5 bytes
           02 D5 PICTURE X(4).
           02 D6 REDEFINES D5 PICTURE X(3).
      *^ has 3 bytes
           02 D7 REDEFINES D3 PICTURE X(4).
      *^ not the item just before
       01  E1.
           02 E2 PICTURE X.
           02 E3 PICTURE XX.
           02 E4 REDEFINES E3 PICTURE S99 COMPUTATIONAL.
      *^ not on a boundary
           02 E5 PICTURE X.
           02 E6 REDEFINES E5 PICTURE X VALUE 'A'.
      *^ within a REDEFINES
           02 E7 PICTURE X OCCURS 2.
           02 E8 REDEFINES E7 PICTURE XX.
      *^ REDEFINES of a table
           02 E9 PICTURE X OCCURS 0.
      *^ `0` cannot follow `OCCURS`
       01  F1.
           02 F2 OCCURS 2.
           03 F3 OCCURS 2.
           04 F4 OCCURS 2.
           05 F5 OCCURS 2 PICTURE X.
      *^ more than 3 subscripts
       01  G1.
           02 G2 PICTURE X OCCURS 5 DEPENDING ON C7.
      *^ followed by other items
           02 G3 PICTURE X.
       01  G4.
           02 G5 PICTURE X OCCURS 5 DEPENDING ON G3.
      *^ is not an integer
       01  G6 COMPUTATIONAL-3.
           02 G7 PICTURE 9 DISPLAY.
      *^ contradicts
           50 G8 PICTURE 9.
      *^ not a level number
       01  H1.
           88 H2 VALUE 'A'.
      *^ condition-names of a group
           02 H1 PICTURE X.
      *^ declared twice
       77  H3 PICTURE X.
      *^ level 77 after level 01
           02 H4 PICTURE X.
      *^ in no record
       LINKAGE SECTION.
       77  H5 PICTURE X VALUE 'A'.
      *^ Linkage Section
       PROCEDURE DIVISION.
       FIRST-STEP.
           STOP RUN.
