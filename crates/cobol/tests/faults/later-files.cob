       IDENTIFICATION DIVISION.
       PROGRAM-ID. FILES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT TYPED ASSIGN TO KEYBOARD.
           SELECT PAPER ASSIGN TO SYS005-UR-1403-S.
           SELECT MASTER ASSIGN TO "M" ORGANIZATION INDEXED
               ACCESS RANDOM RECORD KEY K LOCK MODE IS MANUAL.
           SELECT CARDS ASSIGN TO SYS004-UR-2501-S RELATIVE.
      *^ can have no keys
       DATA DIVISION.
       FILE SECTION.
       FD  TYPED.
       01  TYPED-LINE PIC X(9).
       FD  PAPER.
       01  PRINT-LINE PIC X(9).
       FD  MASTER.
       01  K PIC X(9).
       FD  CARDS.
       01  CARD PIC X(80).
       PROCEDURE DIVISION.
           OPEN OUTPUT TYPED.
      *^ can only be INPUT
           OPEN I-O RETRY 3 TIMES MASTER.
      *^ the RETRY phrase
           READ TYPED PREVIOUS.
      *^ has no keys
           READ MASTER PREVIOUS.
      *^ cannot be read in this way
           START MASTER KEY NOT = K.
      *^ not equal
           DELETE FILE PAPER.
      *^ cannot be deleted
           WRITE PRINT-LINE AFTER POSITIONING 4.
      *^ 0 to 3
           WRITE PRINT-LINE AFTER POSITIONING K.
      *^ POSITIONING needs an item of PICTURE X
