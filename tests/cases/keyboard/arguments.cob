      * The command line: its count, each argument in turn, one chosen
      * by its number, and the whole.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ARGS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  HOW-MANY    PIC 99.
       01  WORD        PIC X(8).
       01  WHOLE       PIC X(30).
       01  AMOUNT      PIC S99V9 COMP-3.
       PROCEDURE DIVISION.
           ACCEPT HOW-MANY FROM ARGUMENT-NUMBER
           ACCEPT WHOLE FROM COMMAND-LINE
           DISPLAY HOW-MANY " [" WHOLE "]"
           MOVE "none" TO WORD
           PERFORM 4 TIMES
               ACCEPT WORD FROM ARGUMENT-VALUE
                   ON EXCEPTION DISPLAY "no more [" WORD "]"
                   END-DISPLAY
                   NOT ON EXCEPTION DISPLAY "[" WORD "]"
               END-ACCEPT
           END-PERFORM
           DISPLAY 2 UPON ARGUMENT-NUMBER
               ON EXCEPTION DISPLAY "no second".
           ACCEPT AMOUNT FROM ARGUMENT-VALUE
           ACCEPT WORD FROM ARGUMENT-VALUE
           DISPLAY AMOUNT " " WORD
           DISPLAY 4 UPON ARGUMENT-NUMBER
               ON EXCEPTION DISPLAY "no fourth".
           DISPLAY "another line" UPON COMMAND-LINE
           ACCEPT WHOLE FROM COMMAND-LINE
           DISPLAY WHOLE
           STOP RUN.
