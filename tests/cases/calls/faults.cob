      * Makes the mistake that its argument names.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FAULTS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  MISTAKE         PIC X(8).
       01  P               USAGE POINTER.
       01  Q               USAGE POINTER.
       01  CALLED          USAGE PROCEDURE-POINTER.
       01  I               PIC 9 VALUE 2.
       01  NODE            BASED.
           05  CELL        PIC X(8) OCCURS 4.
       01  HUGE            PIC X(40000).
       PROCEDURE DIVISION CHAINING MISTAKE.
           ALLOCATE 8 CHARACTERS RETURNING P
           SET Q TO P
           EVALUATE MISTAKE
           WHEN "null"     DISPLAY CELL (I)
           WHEN "freed"    ALLOCATE NODE MOVE "A" TO NODE FREE NODE
                           MOVE "B" TO NODE
           WHEN "twice"    FREE P
                           FREE Q
           WHEN "inside"   SET Q UP BY 4 FREE Q
           WHEN "foreign"  SET Q TO ADDRESS OF HUGE FREE Q
           WHEN "overrun"  SET ADDRESS OF NODE TO P MOVE SPACES TO NODE
                           FREE P
           WHEN "nobody"   CALL CALLED
           WHEN "omitted"  CALL "SHOW" USING OMITTED
           WHEN "long"     CALL "SHOW" USING HUGE
           WHEN "endless"  CALL "DIVE"
           END-EVALUATE
           STOP RUN.
       END PROGRAM FAULTS.
       PROGRAM-ID. SHOW.
       DATA DIVISION.
       LINKAGE SECTION.
       01  GIVEN           PIC X ANY LENGTH.
       PROCEDURE DIVISION USING GIVEN.
           DISPLAY GIVEN.
       END PROGRAM SHOW.
       PROGRAM-ID. DIVE.
       DATA DIVISION.
       LOCAL-STORAGE SECTION.
       01  BALLAST         PIC X(9000).
       PROCEDURE DIVISION.
           CALL "DIVE".
       END PROGRAM DIVE.
