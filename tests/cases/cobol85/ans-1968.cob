      * derived from IBM's ANS COBOL, whose programs had as names the
      * words that were reserved later. CURRENT-DATE is MM/DD/YY and
      * TIME-OF-DAY is HHMMSS; a run begins on 1 January 1966. The
      * END-PERFORM that is missing is assumed.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'ANS68'.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  COUNT           PIC 9 VALUE 0.
       01  DATE.
           05  MONTH       PIC XX.
           05  FILLER      PIC X.
           05  DAY         PIC XX.
           05  FILLER      PIC X(3).
       01  TIME            PIC 9(6).
       01  CLASS           PIC X VALUE 'B'.
           88  OTHER       VALUE 'B'.
       PROCEDURE DIVISION.
       START.
           MOVE CURRENT-DATE TO DATE.
           NOTE THE DAY IS IN THE MIDDLE.
           MOVE TIME-OF-DAY TO TIME.
           DISPLAY DATE ' ' DAY.
           IF TIME IS NUMERIC AND OTHER DISPLAY 'TIMED'.
           PERFORM TEST THRU END-READ UNTIL COUNT EXCEEDS 1.
           PERFORM 2 TIMES DISPLAY 'AGAIN'.
           STOP RUN.
       TEST.
           ADD 1 TO COUNT.
           DISPLAY COUNT.
       END-READ.
           EXIT.
