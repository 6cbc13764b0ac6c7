      * derived from Micro Focus' SET TO ENTRY: a pointer to a contained
      * program serves a separate one, and that of no program is NULL.
      * ADDRESS OF a record, passed by reference, can be changed.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OWNER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  VISITOR         USAGE PROGRAM-POINTER.
       01  ITS-NAME        PIC X(8) VALUE "SQUARES".
       01  TOTAL           PIC 99 VALUE 0 GLOBAL.
       LINKAGE SECTION.
       01  LOAN            PIC X(4).
       PROCEDURE DIVISION.
           SET VISITOR TO ENTRY "SUMS"
           CALL "COUNT-UP" USING VISITOR
           DISPLAY TOTAL
           SET VISITOR TO ENTRY ITS-NAME
           CALL "COUNT-UP" USING VISITOR
           CALL VISITOR USING BY VALUE 5
           DISPLAY TOTAL
           SET VISITOR TO ENTRY "NOBODY"
           CALL VISITOR ON EXCEPTION DISPLAY "NOBODY" END-CALL
           CALL "LEND" USING ADDRESS OF LOAN
           DISPLAY LOAN
           SET ADDRESS OF LOAN TO NULL
           CALL "SECOND" RETURNING ADDRESS OF LOAN
           DISPLAY LOAN
           STOP RUN.
       PROGRAM-ID. SUMS.
       DATA DIVISION.
       LINKAGE SECTION.
       01  N               BINARY-LONG.
       PROCEDURE DIVISION USING BY VALUE N.
           ADD N TO TOTAL.
       END PROGRAM SUMS.
       PROGRAM-ID. SQUARES.
       DATA DIVISION.
       LINKAGE SECTION.
       01  N               PIC 9.
       PROCEDURE DIVISION USING BY VALUE N.
           COMPUTE TOTAL = TOTAL + N * N.
       END PROGRAM SQUARES.
       END PROGRAM OWNER.
       PROGRAM-ID. COUNT-UP.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  I               PIC 9.
       01  STOCK           PIC X(8) VALUE "BOOKTAPE".
       LINKAGE SECTION.
       01  VISITOR         USAGE PROGRAM-POINTER.
       01  PLACE           USAGE POINTER.
       PROCEDURE DIVISION USING VISITOR.
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3
               CALL VISITOR USING BY VALUE I
           END-PERFORM
           GOBACK.
       ENTRY "LEND" USING PLACE.
           SET PLACE TO ADDRESS OF STOCK
           GOBACK.
       ENTRY "SECOND".
           EXIT PROGRAM RETURNING ADDRESS OF STOCK (5:4).
       END PROGRAM COUNT-UP.
