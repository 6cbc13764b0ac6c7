       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'FAULTS'.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT CARDS ASSIGN TO 'SYS004' UNIT-RECORD 2540R.
           SELECT PAPER ASSIGN TO 'SYS005' UNIT-RECORD 1403.
           SELECT SPOOL ASSIGN TO 'SYS006' UTILITY 2400.
           SELECT F1 ASSIGN TO 'TAPE' UTILITY 2400.
      *^ not a logical unit
           SELECT F2 ASSIGN TO 'SYS007' UTILITY 1403.
      *^ not a device of the class
           SELECT F3 ASSIGN TO 'SYS007' UTILITY 2400.
      *^ has no FD
           SELECT F4 ASSIGN TO 'SYS007' UTILITY 2400 ACCESS RANDOM.
      *^ must be SEQUENTIAL
           SELECT F5 ASSIGN TO 'SYS008' UNIT-RECORD 1403.
           SELECT F6 ASSIGN TO 'SYS007' UTILITY 2400.
           SELECT F7 ASSIGN TO 'SYS007' UTILITY 2400.
           SELECT F8 ASSIGN TO 'SYS009' DIRECT-ACCESS 2311
      *^ has no RECORD KEY
               ORGANIZATION INDEXED.
           SELECT F9 ASSIGN TO 'SYS007' UTILITY 2400.
       I-O-CONTROL.
           APPLY FULL TO FORM-OVERFLOW ON F9.
      *^ not on a printer
       DATA DIVISION.
       FILE SECTION.
       FD  CARDS RECORDING F LABEL RECORD OMITTED DATA RECORD CARD.
       01  CARD PICTURE X(80) VALUE SPACES.
      *^ in the File Section
       FD  PAPER RECORDING F LABEL RECORD OMITTED DATA RECORD ROW.
       01  ROW.
           02 WORDS PICTURE X(121).
       FD  SPOOL LABEL RECORD OMITTED DATA RECORD R0.
       01  R0 PICTURE X(20).
       FD  F1 LABEL RECORD OMITTED DATA RECORD R1.
       01  R1 PICTURE X(20).
       FD  F2 LABEL RECORD OMITTED DATA RECORD R2.
       01  R2 PICTURE X(20).
       FD  F4 LABEL RECORD OMITTED DATA RECORD R4.
       01  R4 PICTURE X(20).
       FD  F5 LABEL RECORD OMITTED DATA RECORD R5.
      *^ RECORDING MODE F
       01  R5 PICTURE X(20).
       FD  F6 DATA RECORD R6.
      *^ no LABEL RECORDS
       01  R6 PICTURE X(20).
       FD  F7 RECORDING F LABEL RECORD OMITTED DATA RECORD R7 R8.
      *^ different lengths
       01  R7 PICTURE X(30).
       01  R8 PICTURE X(20).
       FD  F8 RECORDING F LABEL RECORD STANDARD DATA RECORD R9.
       01  R9 PICTURE X(20).
       FD  F9 LABEL RECORD OMITTED DATA RECORD RX.
      *^ not a record of `F9`
       01  RA PICTURE X(20).
       FD  SPOOK LABEL RECORD OMITTED DATA RECORD RB.
      *^ did you mean `SPOOL`
       01  RB PICTURE X(20).
       WORKING-STORAGE SECTION.
       77  N PICTURE 9.
       PROCEDURE DIVISION.
       DECLARATIVES.
       MENDING SECTION. USE AFTER STANDARD ERROR PROCEDURE ON SPOOL.
       MEND.
           READ SPOOL AT END STOP RUN.
      *^ cannot use that file
           PERFORM OPENING.
      *^ outside this declarative
       CHECKS SECTION. USE FOR CHECKING LABELS ON INPUT SPOOL.
      *^ no user labels
       CHECK.
           STOP RUN.
      *^ in a label procedure
       END DECLARATIVES.
       MAIN SECTION.
       OPENING.
           PERFORM MEND.
      *^ in a declarative section
           OPEN OUTPUT CARDS.
      *^ can only be INPUT
           OPEN INPUT PAPER.
      *^ can only be OUTPUT
           OPEN I-O SPOOL.
      *^ cannot be I-O
           OPEN INPUT SPOOL REVERSED.
      *^ not of mode F
           OPEN CARDS.
      *^ expected `INPUT`
           CLOSE CARD.
      *^ not a file
           READ CARDS.
      *^ needs AT END
           READ CARDS INVALID KEY STOP RUN.
      *^ needs AT END
           WRITE PAPER.
      *^ is a file
           WRITE WORDS.
      *^ not a record of a file
           WRITE ROW FROM WORDS AFTER 1.
      *^ in the record area
           WRITE ROW AFTER ADVANCING 4 LINES.
      *^ from 0 to 3
           WRITE ROW AFTER ADVANCING N LINES.
      *^ PICTURE X
           WRITE ROW BEFORE ADVANCING 1 LINES.
      *^ BEFORE ADVANCING
           WRITE ROW.
      *^ needs it too
           MOVE CARDS TO N.
      *^ is a file
           STOP RUN.
