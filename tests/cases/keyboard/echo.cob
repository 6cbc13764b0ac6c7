      * Shows the start and the end of each line.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ECHO.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TEXT-IN     PIC X(300).
       PROCEDURE DIVISION.
           PERFORM FOREVER
               ACCEPT TEXT-IN
                   ON EXCEPTION EXIT PERFORM
                   NOT ON EXCEPTION
                       DISPLAY TEXT-IN (1:12) "|" TEXT-IN (298:)
               END-ACCEPT
           END-PERFORM
           STOP RUN.
