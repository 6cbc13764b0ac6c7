      * Derived from PACK, which takes a blank for a zero: a number with
      * blanks before it equals one with zeros. Blanks alone are lowest.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. BLANKS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CARD VALUE "  12    ".
           05  PUNCHED  PIC 9(4).
           05  OMITTED-ONE PIC 9(4).
       01  TWELVE PIC 9(4) VALUE 12.
       01  TEN    PIC 9(4) VALUE 10.
       PROCEDURE DIVISION.
           IF PUNCHED = TWELVE DISPLAY "EQUAL" END-IF
           IF PUNCHED > TEN DISPLAY "GREATER" END-IF
           IF OMITTED-ONE < TEN DISPLAY "LESS" END-IF
           IF TEN > OMITTED-ONE DISPLAY "GREATER" END-IF
           STOP RUN.
