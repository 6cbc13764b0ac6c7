      * A function wherever an item may be sent, with and without the
      * word FUNCTION.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PLACES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LINE-IN         PIC X(20) VALUE "  red,green,blue".
       01  WORDS-OUT.
           05  WORD        PIC X(6) OCCURS 3.
       01  N               PIC 99 VALUE 7.
       01  M               PIC S99 VALUE 2.
       01  TOTAL           PIC 999 VALUE 0.
       01  BUILT           PIC X(24).
       01  NOTHING-YET     PIC X(5) VALUE SPACES.
       01  AMOUNT          PIC 9(3)V99 VALUE 12.5.
       01  I               PIC 99.
       01  UNVEILED.
           05  FILLER      PIC 9(4) VALUE 1964.
           05  FILLER      PIC 9(4) VALUE 0407.
       01  ROW.
           05  CELL        PIC X OCCURS 0 TO 8 DEPENDING ON M.
       PROCEDURE DIVISION.
       MAIN.
           UNSTRING TRIM (LINE-IN) DELIMITED BY TRIM (" , ")
               INTO WORD (1) WORD (2) WORD (3) COUNT IN I
           DISPLAY WORDS-OUT "|" I
           INSPECT UPPER-CASE (LINE-IN) TALLYING TOTAL FOR ALL "E"
               AFTER INITIAL UPPER-CASE ("g")
           INSPECT "BANANA" TALLYING TOTAL FOR ALL "A"
           DISPLAY TOTAL
           STRING TRIM (WORD (MOD (N, 3) + 1)) "-" REVERSE (WORD (1))
               DELIMITED BY SIZE INTO BUILT
           DISPLAY "[" BUILT "]" TRIM (AMOUNT)
           PERFORM MOD (N, 5) TIMES DISPLAY "TURN" END-PERFORM
           PERFORM SIGN (N) TIMES DISPLAY "ONCE" END-PERFORM
           PERFORM VARYING I FROM ABS (-3) BY MAX (M, 1)
                   UNTIL I > SQRT (N * N)
               DISPLAY I " " LINE-IN (MIN (I, 6):INTEGER (I / 2))
           END-PERFORM
           EVALUATE MOD (N, 4) ALSO LOWER-CASE ("AB")
               WHEN 0 THRU 2 ALSO ANY DISPLAY "LOW"
               WHEN INTEGER (3.9) ALSO REVERSE ("ba") DISPLAY "THREE"
           END-EVALUATE
           IF NUMVAL ("7.0") = N AND TRIM (" 12 ") IS NUMERIC
               DISPLAY "SEVEN"
           END-IF
           IF TRIM (NOTHING-YET) = SPACES
               DISPLAY "[" TRIM (NOTHING-YET) "] "
                   LENGTH (TRIM (NOTHING-YET))
           END-IF
           ADD MAX (N, - M) TO MIN (N, (M + 1)) GIVING TOTAL
           DISPLAY TOTAL " " MOD (10,-3) " " MAX (3,-14,8)
           DISPLAY MOD (UNVEILED, 97)
           MOVE "ab" TO ROW
           DISPLAY CONCATENATE (REVERSE (ROW), "/", N) " "
               STORED-CHAR-LENGTH (LINE-IN) " " LENGTH (ROW)
           DISPLAY SUBSTITUTE ("aab Abab", "ab", "<ab>", "a", "--")
           DISPLAY SUBSTITUTE-CASE ("aab Abab", "AB", "x") (2:3)
           MOVE INTEGER-OF-DATE (19640407) TO BUILT
           DISPLAY BUILT DATE-OF-INTEGER (132680) " " MODULE-ID
           CALL TRIM (" Inner ")
           GO TO FIRST-WAY SECOND-WAY DEPENDING ON M.
       FIRST-WAY.
           DISPLAY "FIRST".
       SECOND-WAY.
           DISPLAY "SECOND"
           STOP RUN.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. Inner.
       PROCEDURE DIVISION.
           DISPLAY FUNCTION MODULE-ID " "
               FUNCTION REVERSE (FUNCTION MODULE-SOURCE) (1:10)
           GOBACK.
       END PROGRAM Inner.
       END PROGRAM PLACES.
