       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SHORT-ONE PIC 99.
       01  LONG-ONE  PIC 9(6).
       PROCEDURE DIVISION.
           CALL "INNER"
      *^ no argument for parameter 1 of `INNER`
           CALL "AFTERWARD" USING LONG-ONE
      *^ no argument for parameter 2 of `AFTERWARD`
           CALL "SIDE-DOOR" USING SHORT-ONE
      *^ has 2 bytes, but `SIDE-DOOR` takes a number of 6
           CALL "AFTERWARD" USING LONG-ONE SHORT-ONE
           CALL "ELSEWHERE".
       PROGRAM-ID. INNER.
       LINKAGE SECTION.
       01  GIVEN PIC X.
       PROCEDURE DIVISION USING GIVEN.
           GOBACK.
       END PROGRAM INNER.
       END PROGRAM CALLER.
       PROGRAM-ID. AFTERWARD.
       LINKAGE SECTION.
       01  AMOUNT PIC 9(6).
       01  LABEL-TEXT PIC X(9).
       PROCEDURE DIVISION USING AMOUNT LABEL-TEXT.
           CALL "INNER"
           GOBACK.
           ENTRY "SIDE-DOOR" USING AMOUNT
           GOBACK.
       END PROGRAM AFTERWARD.
