      * Blocks of many sizes are taken and freed in no order. Each must
      * come cleared, and keep what it is given while others change.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHURN.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SLOTS.
           05  SLOT OCCURS 300.
               10  FILLER  PIC X.
               10  PLACE   USAGE POINTER.
               10  SPAN    PIC 9(5) COMP.
               10  MARK    PIC X.
       01  LETTERS         PIC X(26) VALUE "ABCDEFGHIJKLMNOPQRSTUVWXYZ".
       01  SEED            PIC 9(9) COMP VALUE 1966.
       01  PRODUCT         PIC 9(15) COMP-3.
       01  SPARE           PIC 9(15) COMP-3.
       01  CHOICE          PIC 9(5) COMP.
       01  I               PIC 9(5) COMP.
       01  N               PIC 9(5) COMP.
       01  TAKEN           PIC 9(5) VALUE 0.
       01  FAULTS          PIC 9(5) VALUE 0.
       01  SOME            PIC X(3000) BASED.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM 6000 TIMES
               MOVE 300 TO N PERFORM CHOOSE
               MOVE CHOICE TO I
               IF PLACE (I) = NULL PERFORM TAKE ELSE PERFORM GIVE END-IF
           END-PERFORM
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 300
               IF PLACE (I) NOT = NULL PERFORM GIVE END-IF
           END-PERFORM
           DISPLAY TAKEN " BLOCKS, " FAULTS " FAULTS"
           STOP RUN.
       CHOOSE.
           COMPUTE PRODUCT = SEED * 16807
           DIVIDE PRODUCT BY 99999989 GIVING SPARE REMAINDER SEED
           DIVIDE SEED BY N GIVING SPARE REMAINDER CHOICE
           ADD 1 TO CHOICE.
       TAKE.
           MOVE 3 TO N PERFORM CHOOSE
           COMPUTE N = 3 * 10 ** CHOICE PERFORM CHOOSE
           MOVE CHOICE TO SPAN (I)
           ALLOCATE SPAN (I) CHARACTERS INITIALIZED RETURNING PLACE (I)
           SET ADDRESS OF SOME TO PLACE (I)
           IF SOME (1:SPAN (I)) NOT = LOW-VALUES ADD 1 TO FAULTS END-IF
           MOVE 26 TO N PERFORM CHOOSE
           MOVE LETTERS (CHOICE:1) TO MARK (I)
           INSPECT SOME (1:SPAN (I)) REPLACING CHARACTERS BY MARK (I)
           ADD 1 TO TAKEN.
       GIVE.
           SET ADDRESS OF SOME TO PLACE (I)
           MOVE 0 TO N
           INSPECT SOME (1:SPAN (I)) TALLYING N FOR ALL MARK (I)
           IF N NOT = SPAN (I) ADD 1 TO FAULTS END-IF
           FREE PLACE (I).
