      * A text that is not all digits, but reads as a number. The last
      * line is derived: an alphanumeric field is moved as an unsigned
      * integer, and PACK makes a blank a zero.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TEXTNUM.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  FIELDS PIC X(40) VALUE "3;000042;  -7;12.5;;123456".
       01  SAMPLES.
           05  SAMPLE      PIC X(6) OCCURS 6 INDEXED BY I.
       01  LONG-TEXT       PIC X(100).
       01  ZIP-CODE        PIC X(9) VALUE "10504".
       01  ZIP-NUMBER      PIC 9(9).
       01  ZONED           PIC S999V9.
       01  PACKED          PIC S999V9 COMP-3.
       01  SHOWN           PIC -ZZ9.9.
       PROCEDURE DIVISION.
           UNSTRING FIELDS DELIMITED BY ";" INTO SAMPLE (1) SAMPLE (2)
               SAMPLE (3) SAMPLE (4) SAMPLE (5) SAMPLE (6)
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 6
               MOVE SAMPLE (I) TO ZONED PACKED SHOWN
               DISPLAY "[" SAMPLE (I) "] " ZONED " " PACKED " " SHOWN
           END-PERFORM
           MOVE FUNCTION REVERSE ("89 ") TO LONG-TEXT
           MOVE LONG-TEXT TO ZONED DISPLAY ZONED
           MOVE SAMPLE (3) (2:4) TO ZONED DISPLAY ZONED
           MOVE "-2.5 " TO ZONED DISPLAY ZONED
           MOVE ZIP-CODE TO ZIP-NUMBER DISPLAY ZIP-NUMBER
           STOP RUN.
