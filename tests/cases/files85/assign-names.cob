      * derived from docs/files-85.md: a ddname, and a qualified item.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NAMES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT MASTER ASSIGN TO UT-S-MASTER LINE SEQUENTIAL.
           SELECT NOT OPTIONAL NAMED-FILE ASSIGN TO PLACE OF RIGHT-ONE
               LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  MASTER.
       01  MASTER-LINE     PIC X(10).
       FD  NAMED-FILE.
       01  NAMED-LINE      PIC X(10).
       WORKING-STORAGE SECTION.
       01  WRONG-ONE.
           05  PLACE       PIC X(10) VALUE "wrong".
       01  RIGHT-ONE.
           05  PLACE       PIC X(10) VALUE "qualified".
       PROCEDURE DIVISION.
       MAIN.
           PERFORM SHOW.
           OPEN OUTPUT MASTER NAMED-FILE.
           WRITE MASTER-LINE FROM "WHOLE".
           WRITE NAMED-LINE FROM "BY AN ITEM".
           CLOSE MASTER NAMED-FILE.
           PERFORM SHOW.
           STOP RUN.
       SHOW.
           OPEN INPUT MASTER.
           READ MASTER.
           DISPLAY MASTER-LINE UPON CONSOLE.
           CLOSE MASTER.
