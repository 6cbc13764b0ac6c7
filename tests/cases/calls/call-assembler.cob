      * derived from the linkage in docs/calls.md: values lie in the
      * list, and a caller that describes nothing gets a result in
      * register 15, and may end its list early.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MIXED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TAKEN           PIC S99 VALUE -8.
       01  ANSWER          PIC S999 SIGN LEADING SEPARATE.
       PROCEDURE DIVISION.
           CALL "LESSEN" USING BY VALUE 50 TAKEN RETURNING ANSWER
           DISPLAY ANSWER
           STOP RUN.
       END PROGRAM MIXED.
       PROGRAM-ID. SCALE.
       DATA DIVISION.
       LINKAGE SECTION.
       01  GIVEN           PIC S9(9) COMP.
       01  FACTOR          PIC 9.
       01  SCALED          PIC S999.
       PROCEDURE DIVISION USING GIVEN OPTIONAL FACTOR RETURNING SCALED.
           IF FACTOR IS OMITTED COMPUTE SCALED = GIVEN * -2 END-IF.
       END PROGRAM SCALE.
