      * Prompts that leave their line open, and lines of text.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ASK.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WHO         PIC X(10).
       01  AGE         PIC 999.
       PROCEDURE DIVISION.
           DISPLAY "WELCOME"
           DISPLAY "NAME? " WITH NO ADVANCING
           ACCEPT WHO
           DISPLAY "AGE? " WITH NO ADVANCING
           ACCEPT AGE
           ADD 1 TO AGE
           DISPLAY WHO " IS NEARLY " AGE
           STOP RUN.
