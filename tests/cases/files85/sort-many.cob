      * Sorts two files of variable records, and merges them. In a small
      * machine that takes several passes over the work file.
      * The line WRONG LENGTHS is derived: see README.md.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MANY.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK ASSIGN TO "work".
           SELECT ONE ASSIGN TO "one".
           SELECT TWO ASSIGN TO "two".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK RECORD VARYING 12 TO 200 DEPENDING ON LONG.
       01  ROW.
           05  ROW-KEY         PIC 9(3).
           05  ROW-NO          PIC 9(6).
           05  ROW-LONG        PIC 9(3).
           05  FILLER          PIC X(188).
       FD  ONE RECORD VARYING 12 TO 200.
       01  FILLER              PIC X(200).
       FD  TWO RECORD VARYING 12 TO 200.
       01  FILLER              PIC X(200).
       WORKING-STORAGE SECTION.
       01  LONG                PIC 9(3).
       01  SEED                PIC 9(9) COMP VALUE 1.
       01  PRODUCT             PIC 9(18) COMP.
       01  FED                 PIC 9(6) VALUE 0.
       01  SEEN                PIC 9(6) VALUE 0.
       01  FAULTS              PIC 9(6) VALUE 0.
       01  WRONG-LENGTHS       PIC 9(6) VALUE 0.
       01  BEFORE-IT           PIC X(9) VALUE SPACES.
       01  DONE                PIC X VALUE "N".
       PROCEDURE DIVISION.
       MAIN.
           SORT WORK ASCENDING ROW-KEY WITH DUPLICATES IN ORDER
               INPUT PROCEDURE FEED GIVING ONE
           SORT WORK ASCENDING ROW-KEY WITH DUPLICATES IN ORDER
               INPUT PROCEDURE FEED GIVING TWO
           MERGE WORK ASCENDING ROW-KEY USING ONE TWO
               OUTPUT PROCEDURE VERIFY
           DISPLAY "FED " FED " SEEN " SEEN " FAULTS " FAULTS
           DISPLAY "WRONG LENGTHS " WRONG-LENGTHS
           STOP RUN.
       FEED.
           PERFORM 9000 TIMES
               COMPUTE PRODUCT = SEED * 16807
               DIVIDE PRODUCT BY 999999937 GIVING PRODUCT
                   REMAINDER SEED
               DIVIDE SEED BY 189 GIVING PRODUCT REMAINDER LONG
               ADD 12 TO LONG ADD 1 TO FED
               MOVE ALL "." TO ROW MOVE "!" TO ROW (LONG:1)
               MOVE SEED TO ROW-KEY MOVE FED TO ROW-NO
               MOVE LONG TO ROW-LONG
               RELEASE ROW
           END-PERFORM.
       VERIFY.
           PERFORM UNTIL DONE = "Y"
               RETURN WORK
                   AT END MOVE "Y" TO DONE
                   NOT AT END PERFORM VERIFY-ONE
               END-RETURN
           END-PERFORM.
       VERIFY-ONE.
           ADD 1 TO SEEN
           IF ROW (1:9) NOT > BEFORE-IT
               OR ROW-LONG > 12 AND ROW (ROW-LONG:1) NOT = "!"
               ADD 1 TO FAULTS.
           IF LONG NOT = ROW-LONG ADD 1 TO WRONG-LENGTHS.
           MOVE ROW TO BEFORE-IT.
