      * Bytes spelt in digits, and long runs of blanks. The printout is
      * derived: GnuCOBOL 3.1 lacks HEX-OF and its kin.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. BYTES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       REPOSITORY.
           FUNCTION ALL INTRINSIC.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  AMOUNT      PIC S9(3)V99 COMP-3 VALUE -12.5.
       01  TALLIED     PIC S9(4) COMP VALUE -2.
       01  FIELD       PIC X(48).
       01  K           PIC 99.
       PROCEDURE DIVISION.
           DISPLAY HEX-OF ("Az 9") " " HEX-OF (AMOUNT) " "
               BIT-OF (TALLIED) " " HEX-OF (TALLIED) (3:)
           DISPLAY HEX-TO-CHAR ("C1a940F9F") BIT-TO-CHAR ("11000010")
           DISPLAY HEX-OF (HEX-TO-CHAR ("?F")) "/"
               HEX-OF (TRIM (FIELD)) "/" BIT-TO-CHAR ("1") "/"
           PERFORM VARYING K FROM 1 BY 1 UNTIL K > 48
               MOVE SPACES TO FIELD
               MOVE "*" TO FIELD (K:1)
               IF STORED-CHAR-LENGTH (FIELD) NOT = K
                   OR LENGTH (TRIM (FIELD)) NOT = 1
                   DISPLAY "WRONG AT " K
               END-IF
           END-PERFORM
           STOP RUN.
