      * derived from ISO 2002: ALLOCATE gives NULL when there is no
      * room, and the program goes on. Free neighbours are joined, and
      * an empty heap leaves all its storage to the stack. An address
      * is shown as GnuCOBOL shows one of 32 bits.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FILLUP.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  PLACES.
           05  PLACE       USAGE POINTER OCCURS 20.
       01  LARGE           USAGE POINTER.
       01  I               PIC 99.
       01  DEPTH           PIC 99 VALUE 0.
       PROCEDURE DIVISION.
           ALLOCATE 99999999999 CHARACTERS RETURNING LARGE
           DISPLAY "TOO MANY " LARGE
           SET LARGE UP BY 11259375
           DISPLAY "STEPPED  " LARGE
           ALLOCATE -1 CHARACTERS RETURNING LARGE
           DISPLAY "TOO FEW  " LARGE
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 20
               ALLOCATE 1000000 CHARACTERS RETURNING PLACE (I)
               IF PLACE (I) = NULL EXIT PERFORM END-IF
           END-PERFORM
           DISPLAY "NO ROOM FOR MILLION " I
           FREE PLACE (3) PLACE (5)
           ALLOCATE 3000000 CHARACTERS RETURNING LARGE
           IF LARGE = NULL DISPLAY "TWO HOLES ARE TOO SMALL" END-IF
           FREE PLACE (4)
           ALLOCATE 3000000 CHARACTERS RETURNING LARGE
           IF LARGE > PLACE (2) AND < PLACE (6) DISPLAY "JOINED" END-IF
           FREE LARGE
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 20
               FREE PLACE (I)
           END-PERFORM
           CALL "DESCEND" USING DEPTH
           DISPLAY "DEPTH " DEPTH
           STOP RUN.
       END PROGRAM FILLUP.
       PROGRAM-ID. DESCEND RECURSIVE.
       DATA DIVISION.
       LOCAL-STORAGE SECTION.
       01  BALLAST         PIC X(1000000).
       LINKAGE SECTION.
       01  DEPTH           PIC 99.
       PROCEDURE DIVISION USING DEPTH.
           ADD 1 TO DEPTH
           IF DEPTH < 12 CALL "DESCEND" USING DEPTH END-IF
           GOBACK.
       END PROGRAM DESCEND.
