       IDENTIFICATION DIVISION.
       PROGRAM-ID. AROUND.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WORD    PIC X(8).
       01  LETTERS PIC A(8).
       PROCEDURE DIVISION.
           ACCEPT WORD FROM ENVIRONMENT-NAME
      *^ ACCEPT cannot use `ENVIRONMENT-NAME`
           DISPLAY WORD UPON ARGUMENT-VALUE
      *^ DISPLAY cannot use `ARGUMENT-VALUE`
           DISPLAY WORD WORD UPON ENVIRONMENT-VALUE
      *^ takes one operand
           DISPLAY 1.5 UPON ARGUMENT-NUMBER
      *^ is not an integer
           ACCEPT LETTERS FROM ARGUMENT-NUMBER
      *^ a count
           ACCEPT WORD FROM EXCEPTION STATUS
      *^ not supported yet
           STOP RUN.
