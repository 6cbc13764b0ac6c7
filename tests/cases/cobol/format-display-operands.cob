       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'MANYOPS'.
       REMARKS. A PRINTED LINE TAKES TWENTY OPERANDS OF A DISPLAY.
       ENVIRONMENT DIVISION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  A PICTURE X VALUE 'A'.
       77  B PICTURE X VALUE 'B'.
       PROCEDURE DIVISION.
       SHOW-THEM.
           DISPLAY A A A A A A A A A B A A A A A A A A A B.
           DISPLAY A A A A A A A A A B A A A A A A A A A B A B.
           DISPLAY A '-' A '-' A '-' A '-' A '-' A '-' A '-' A '-' A '-'
               A '-' B '-' B.
           STOP RUN.
