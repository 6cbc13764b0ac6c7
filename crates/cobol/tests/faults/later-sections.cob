      * The text is checked past a section that is refused, and nothing
      * is said of the names that the section would have declared.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ONWARD.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC 9 VALUE 10.
      *^ is cut to fit
       01  LETTERS PIC A(4).
       SCREEN SECTION.
      *^ screen handling is not supported yet
       01  ENTRY-FORM.
           05  AMOUNT COLUMN 1 PIC 9 FROM N.
       PROCEDURE DIVISION.
           DISPLAY ENTRY-FORM
           MOVE AMOUNT TO N
           MOVE N TO LETTERS
      *^ cannot be moved
           PERFORM ABSENT.
      *^ no paragraph or section `ABSENT`
