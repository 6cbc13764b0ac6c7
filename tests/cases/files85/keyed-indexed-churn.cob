      * Random changes to an indexed file whose long keys make deep
      * trees. A table in storage says what each should answer.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHURN.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT STOCK ASSIGN TO "stock" ORGANIZATION INDEXED
               ACCESS DYNAMIC RECORD KEY PART-KEY
               ALTERNATE RECORD KEY BIN-KEY WITH DUPLICATES
               ALTERNATE RECORD KEY TAG
               FILE STATUS FS.
       DATA DIVISION.
       FILE SECTION.
       FD  STOCK RECORD VARYING 460 TO 499 DEPENDING ON SIZE-OF.
       01  PART.
           05  PART-KEY.
               10  FILLER      PIC X(246).
               10  PART-NO     PIC 9(4).
           05  BIN-KEY.
               10  BIN         PIC 99.
               10  FILLER      PIC X(198).
           05  TAG             PIC 9(5).
           05  REST            PIC X(44).
       WORKING-STORAGE SECTION.
       01  FS                  PIC XX.
       01  WANTED              PIC XX.
       01  SIZE-OF             PIC 999.
       01  MODEL.
           05  ROW OCCURS 900.
               10  ROW-BIN     PIC 99 VALUE 0.
               10  ROW-TAG     PIC 9(5).
               10  ROW-SIZE    PIC 999.
               10  ROW-SINCE   PIC 9(5).
       01  SEED                PIC 9(9) COMP VALUE 1.
       01  PRODUCT             PIC 9(18) COMP.
       01  N                   PIC 9(4).
       01  DICE                PIC 99.
       01  DELETES             PIC 99.
       01  TICK                PIC 9(5) VALUE 0.
       01  STORED              PIC 9(4) VALUE 0.
       01  SEEN                PIC 9(4).
       01  FAULTS              PIC 9(4) VALUE 0.
       01  BEFORE-IT           PIC 9(7).
       01  THIS-ONE            PIC 9(7).
       PROCEDURE DIVISION.
       MAIN.
           OPEN OUTPUT STOCK CLOSE STOCK
           MOVE 10 TO DELETES PERFORM ROUND
           MOVE 60 TO DELETES PERFORM ROUND
           OPEN I-O STOCK
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 900
               PERFORM FILL-IN PERFORM REMOVE
           END-PERFORM
           CLOSE STOCK
           PERFORM AUDIT
           MOVE 30 TO DELETES PERFORM ROUND
           STOP RUN.
       ROUND.
           OPEN I-O STOCK
           PERFORM 2000 TIMES
               PERFORM ROLL
               DIVIDE SEED BY 900 GIVING PRODUCT REMAINDER N
               ADD 1 TO N
               PERFORM FILL-IN
               PERFORM ROLL
               DIVIDE SEED BY 100 GIVING PRODUCT REMAINDER DICE
               EVALUATE TRUE
                   WHEN DICE < DELETES PERFORM REMOVE
                   WHEN DICE < 80 PERFORM ADD-ONE
                   WHEN OTHER PERFORM CHANGE
               END-EVALUATE
           END-PERFORM
           CLOSE STOCK
           PERFORM AUDIT.
       ROLL.
           COMPUTE PRODUCT = SEED * 16807
           DIVIDE PRODUCT BY 999999937 GIVING PRODUCT REMAINDER SEED.
       FILL-IN.
           ADD 1 TO TICK
           MOVE SPACES TO PART MOVE N TO PART-NO MOVE TICK TO TAG
           PERFORM ROLL
           DIVIDE SEED BY 40 GIVING PRODUCT REMAINDER SIZE-OF
           ADD 460 TO SIZE-OF
           DIVIDE SEED BY 7 GIVING PRODUCT REMAINDER BIN
           ADD 1 TO BIN.
       ADD-ONE.
           WRITE PART
           MOVE "22" TO WANTED
           IF ROW-BIN (N) = 0
               ADD 1 TO STORED MOVE "00" TO WANTED PERFORM REMEMBER
           END-IF
           PERFORM VERIFY.
       CHANGE.
           REWRITE PART
           MOVE "23" TO WANTED
           IF ROW-BIN (N) > 0 MOVE "00" TO WANTED PERFORM REMEMBER.
           PERFORM VERIFY.
       REMOVE.
           DELETE STOCK
           MOVE "23" TO WANTED
           IF ROW-BIN (N) > 0
               SUBTRACT 1 FROM STORED MOVE "00" TO WANTED.
           MOVE 0 TO ROW-BIN (N)
           PERFORM VERIFY.
       REMEMBER.
           IF BIN NOT = ROW-BIN (N) MOVE TICK TO ROW-SINCE (N).
           MOVE BIN TO ROW-BIN (N) MOVE TAG TO ROW-TAG (N)
           MOVE SIZE-OF TO ROW-SIZE (N).
       VERIFY.
           IF FS = "02" MOVE "00" TO FS.
           IF FS NOT = WANTED ADD 1 TO FAULTS.
       AUDIT.
           OPEN INPUT STOCK
           MOVE 1 TO DICE PERFORM LIST-ALL
           MOVE 0 TO BIN START STOCK KEY > BIN
           MOVE 2 TO DICE PERFORM LIST-ALL
           MOVE 0 TO TAG START STOCK KEY NOT < TAG
           MOVE 3 TO DICE PERFORM LIST-ALL
           CLOSE STOCK
           DISPLAY "STORED " STORED " FAULTS " FAULTS.
       LIST-ALL.
           MOVE 0 TO SEEN BEFORE-IT
           READ STOCK NEXT
           PERFORM UNTIL FS (1:1) NOT = "0"
               ADD 1 TO SEEN
               MOVE PART-NO TO N
               EVALUATE DICE
                   WHEN 1 MOVE N TO THIS-ONE
                   WHEN 2 COMPUTE THIS-ONE
                       = BIN * 100000 + ROW-SINCE (N)
                   WHEN 3 MOVE TAG TO THIS-ONE
               END-EVALUATE
               IF THIS-ONE NOT > BEFORE-IT OR BIN NOT = ROW-BIN (N)
                   OR TAG NOT = ROW-TAG (N)
                   OR SIZE-OF NOT = ROW-SIZE (N)
                   ADD 1 TO FAULTS
               END-IF
               MOVE THIS-ONE TO BEFORE-IT
               READ STOCK NEXT
           END-PERFORM
           DISPLAY "  BY KEY " DICE " READ " SEEN.
