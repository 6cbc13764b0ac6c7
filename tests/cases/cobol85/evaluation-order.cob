      * A function or a register is evaluated where, and as often as,
      * its statement says.
      * Derived: the eighth count in RECEIVERS and REMAINDER. The
      * standard adds one value, 4, to every receiver; GnuCOBOL reads N
      * again, and has 08. The rest is as GnuCOBOL prints it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WHENCE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N       PIC 99.
       01  I       PIC 99.
       01  J       PIC 99.
       01  WORD    PIC X(9) VALUE "abcDefghi".
       01  LIST.
           05  CELL PIC X OCCURS 1 TO 9 DEPENDING ON N.
       01  COUNTS.
           05  TALLIED PIC 99 OCCURS 9 INDEXED BY AT-ONE.
       PROCEDURE DIVISION.
       EACH-TURN.
           MOVE 1 TO N
           PERFORM VARYING I FROM 1 BY FUNCTION LENGTH (LIST)
                   UNTIL I > 12
               DISPLAY "BY " I
               ADD 1 TO N
           END-PERFORM
           MOVE 1 TO N
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3
                   AFTER J FROM FUNCTION LENGTH (LIST) BY 1 UNTIL J > 9
               DISPLAY "FROM " I " " J
               ADD 2 TO N
               MOVE 9 TO J
           END-PERFORM
           PERFORM VARYING I FROM 1 BY 1
                   UNTIL FUNCTION UPPER-CASE (WORD (I:1)) = "F"
               CONTINUE
           END-PERFORM
           DISPLAY "UNTIL " I.
       ONLY-ONCE.
           MOVE 3 TO N
           MOVE 0 TO I
           PERFORM FUNCTION LENGTH (LIST) TIMES
               ADD 1 TO I N
           END-PERFORM
           DISPLAY "TIMES " I
           MOVE 2 TO N
           MOVE FUNCTION LENGTH (LIST) TO I N J
           DISPLAY "SENDER " I " " N " " J.
       GUARDED.
           MOVE 0 TO I
           IF I > 0 AND FUNCTION UPPER-CASE (WORD (1:I)) = "A"
               DISPLAY "UNGUARDED"
           END-IF
           IF I = 0 OR FUNCTION LOWER-CASE (WORD (I:1)) = "a"
               DISPLAY "GUARDED"
           END-IF.
       EACH-RECEIVER.
           MOVE ZEROS TO COUNTS
           MOVE 1 TO N
           MOVE 4 TO N TALLIED (FUNCTION LENGTH (LIST))
           ADD N TO N TALLIED (FUNCTION LENGTH (LIST))
           DISPLAY "RECEIVERS " N " " COUNTS
           DIVIDE 17 BY 7 GIVING N
               REMAINDER TALLIED (FUNCTION LENGTH (LIST))
           DISPLAY "REMAINDER " N " " COUNTS.
       SUBJECTS.
           MOVE 3 TO I
           EVALUATE FUNCTION UPPER-CASE (WORD (1:I))
                   ALSO FUNCTION LENGTH (LIST) > 1
               WHEN "AB" ALSO TRUE DISPLAY "TOO SHORT"
               WHEN "ABC" ALSO FALSE DISPLAY "TOO FEW"
               WHEN "ABC" ALSO TRUE DISPLAY "CHOSEN"
           END-EVALUATE
           SET AT-ONE TO 1
           SEARCH TALLIED
               WHEN TALLIED (AT-ONE) > FUNCTION LENGTH (LIST) + 1
                   SET I TO AT-ONE
                   DISPLAY "FOUND " I
           END-SEARCH
           DISPLAY "<" FUNCTION LOWER-CASE (WORD (3:I)) "> <"
               FUNCTION UPPER-CASE (FUNCTION LOWER-CASE ("Mixed 1")) ">"
           STOP RUN.
