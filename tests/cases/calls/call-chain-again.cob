      * derived from Micro Focus' CHAIN: a program may chain to itself,
      * from any depth, and starts afresh. A missing one is caught.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ROUNDS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROUND-NO        PIC 99 VALUE 0.
       01  VISITS          PIC 9 VALUE 0.
       PROCEDURE DIVISION CHAINING ROUND-NO.
           ADD 1 TO ROUND-NO VISITS
           IF ROUND-NO < 40 CALL "ONWARD" USING ROUND-NO END-IF
           CHAIN "NOWHERE" ON EXCEPTION DISPLAY "NOWHERE" END-CHAIN
           DISPLAY "ROUND " ROUND-NO ", VISIT " VISITS
           GOBACK.
       END PROGRAM ROUNDS.
       PROGRAM-ID. ONWARD.
       DATA DIVISION.
       LOCAL-STORAGE SECTION.
       01  BALLAST         PIC X(500000).
       01  HANDED          PIC 99.
       LINKAGE SECTION.
       01  ROUND-NO        PIC 99.
       PROCEDURE DIVISION USING ROUND-NO.
           MOVE ROUND-NO TO HANDED
           CHAIN "ROUNDS" USING HANDED
           DISPLAY "NEVER".
       END PROGRAM ONWARD.
