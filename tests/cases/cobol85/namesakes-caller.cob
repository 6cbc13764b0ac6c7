      * Derived: a CALL means the user's section of that name, and
      * RETURN-CODE is what that leaves in register 15.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WHO   PIC X(8) VALUE "$START".
       01  CODES.
           02  DIGIT PIC 9 OCCURS 5.
       PROCEDURE DIVISION.
           CALL "$START"  MOVE RETURN-CODE TO DIGIT (1).
           CALL "$FPRINT" MOVE RETURN-CODE TO DIGIT (2).
           CALL "$CNAMES" MOVE RETURN-CODE TO DIGIT (3).
           CALL WHO       MOVE RETURN-CODE TO DIGIT (4).
           CALL "IOWAIT"  MOVE RETURN-CODE TO DIGIT (5).
           DISPLAY CODES.
           STOP RUN.
