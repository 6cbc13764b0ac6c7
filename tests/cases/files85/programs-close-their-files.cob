      * A cancelled program's files are closed, and so are those of an
      * INITIAL program that is left. An EXTERNAL file stays open.
      * The last three lines are derived: see README.md.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OWNER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LOOK ASSIGN TO FILE-NAME LINE SEQUENTIAL
               FILE STATUS FS.
           SELECT JOINT ASSIGN TO "joint" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LOOK.
       01  SEEN                PIC X(8).
       FD  JOINT EXTERNAL.
       01  JOINT-LINE          PIC X(8).
       WORKING-STORAGE SECTION.
       01  FILE-NAME           PIC X(40) VALUE SPACES.
       01  FS                  PIC XX.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM SHOW
           OPEN OUTPUT JOINT
           CALL "KEEPER" CANCEL "KEEPER"
           MOVE "it's 100% kept" TO FILE-NAME PERFORM SHOW
           CALL "FRESH" CALL "FRESH"
           MOVE "fresh" TO FILE-NAME PERFORM SHOW
           WRITE JOINT-LINE FROM "OWNER" CLOSE JOINT
           MOVE "joint" TO FILE-NAME PERFORM SHOW
           STOP RUN.
       SHOW.
           OPEN INPUT LOOK DISPLAY "OPEN " FS " " FILE-NAME
           PERFORM UNTIL FS NOT = "00"
               READ LOOK NOT AT END DISPLAY "  " SEEN END-READ
           END-PERFORM
           CLOSE LOOK.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. KEEPER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT SAFE ASSIGN TO "it's 100% kept" LINE SEQUENTIAL.
           SELECT JOINT ASSIGN TO "joint" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  SAFE.
       01  SAFE-LINE           PIC X(8).
       FD  JOINT EXTERNAL.
       01  JOINT-LINE          PIC X(8).
       PROCEDURE DIVISION.
           OPEN OUTPUT SAFE WRITE SAFE-LINE FROM "KEPT"
           WRITE JOINT-LINE FROM "KEEPER".
       END PROGRAM KEEPER.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. FRESH INITIAL.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT OPTIONAL LOG ASSIGN TO "fresh" LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LOG.
       01  LOG-LINE            PIC X(8).
       PROCEDURE DIVISION.
           OPEN EXTEND LOG WRITE LOG-LINE FROM "CALLED".
       END PROGRAM FRESH.
       END PROGRAM OWNER.
