      * A text that is not all digits, but reads as a number.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TEXTNUM.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SAMPLES.
           05  FILLER      PIC X(18) VALUE "3     000042  -7  ".
           05  FILLER      PIC X(18) VALUE "12.5        123456".
       01  FILLER REDEFINES SAMPLES.
           05  SAMPLE      PIC X(6) OCCURS 6 INDEXED BY I.
       01  LONG-TEXT       PIC X(100) VALUE " 98".
       01  ZONED           PIC S999V9.
       01  PACKED          PIC S999V9 COMP-3.
       01  SHOWN           PIC -ZZ9.9.
       PROCEDURE DIVISION.
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 6
               MOVE SAMPLE (I) TO ZONED PACKED SHOWN
               DISPLAY "[" SAMPLE (I) "] " ZONED " " PACKED " " SHOWN
           END-PERFORM
           MOVE LONG-TEXT TO ZONED DISPLAY ZONED
           MOVE SAMPLE (3) (2:4) TO ZONED DISPLAY ZONED
           MOVE "-2.5 " TO ZONED DISPLAY ZONED
           STOP RUN.
