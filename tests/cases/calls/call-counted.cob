      * NUMBER-OF-CALL-PARAMETERS counts omitted arguments, values that
      * are negative, and arguments for which there is no parameter.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. COUNTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  A               PIC X VALUE "A".
       01  MINUS-ONE       BINARY-LONG VALUE -1.
       PROCEDURE DIVISION.
           CALL "TELL"
           CALL "TELL" USING A
           CALL "TELL" USING A OMITTED
           CALL "TELL" USING OMITTED A A
           CALL "TELL" USING A A BY VALUE MINUS-ONE MINUS-ONE
           STOP RUN.
       END PROGRAM COUNTS.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TELL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHOWN           PIC 9.
       LINKAGE SECTION.
       01  ONE             PIC X.
       01  TWO             PIC X.
       PROCEDURE DIVISION USING OPTIONAL ONE OPTIONAL TWO.
           MOVE NUMBER-OF-CALL-PARAMETERS TO SHOWN
           DISPLAY SHOWN
           GOBACK.
       END PROGRAM TELL.
