      * derived from Micro Focus: NEXT and START OF are offsets from 0.
      * Z"..." ends in a byte of zero; H"..." and B"..." are numbers.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MEASURES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       78  GREETING        VALUE "HELLO".
       01  PART.
           05  PART-NO     PIC X(5).
       78  AFTER-NO        VALUE NEXT.
           05  PRICES.
       78  AT-PRICES       VALUE NEXT.
               10  PRICE   PIC 9(4) OCCURS 3.
           05  PART-NAME   PIC X(7).
       78  AT-NAME         VALUE START OF PART-NAME.
       78  NAME-SIZE       VALUE LENGTH OF PART-NAME.
       78  NAME-END        VALUE AT-NAME + NAME-SIZE.
       01  COPIED          PIC X(NAME-END).
       01  PART-SIZE       PIC 99 VALUE LENGTH OF PART.
       01  PHRASE.
           05  VALUE GREETING & SPACE & "THE"-
               "RE".
           05  FILLER VALUE "!".
       01  ENDED           PIC X(3) VALUE Z"AB".
       01  N               PIC 999.
       PROCEDURE DIVISION.
           MOVE AFTER-NO TO N DISPLAY N
           MOVE AT-PRICES TO N DISPLAY N
           MOVE AT-NAME TO N DISPLAY N
           MOVE LENGTH COPIED TO N DISPLAY N " " PART-SIZE
           DISPLAY PHRASE
           IF ENDED = "AB" & LOW-VALUE DISPLAY "ENDS IN ZERO" END-IF
           COMPUTE N = H"1F" + B"101" DISPLAY N
           STOP RUN.
