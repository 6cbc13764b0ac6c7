      * Goes on asking until it is told to stop.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MENU.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CHOICE      PIC X.
       01  REPLY       PIC 999.
       PROCEDURE DIVISION.
           PERFORM UNTIL CHOICE = "Q"
               ACCEPT CHOICE
           END-PERFORM
           DISPLAY "HOW MANY?" WITH NO ADVANCING
           ACCEPT REPLY FROM CONSOLE
           DISPLAY REPLY
           STOP RUN.
