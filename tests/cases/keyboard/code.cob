      * Ends in the way that its first argument names.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CODES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WAY         PIC X(8).
       PROCEDURE DIVISION.
           ACCEPT WAY FROM ARGUMENT-VALUE
           ACCEPT RETURN-CODE FROM ARGUMENT-VALUE
           IF WAY = "stop" STOP RUN.
           IF WAY = "giving" STOP RUN RETURNING 9.
           GOBACK.
