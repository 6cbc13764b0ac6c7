      * Asks for a name and a price, and takes a rate of tax from the
      * command line.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GREET.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CUSTOMER    PIC X(20).
       01  PRICE       PIC 9(4)V99.
       01  RATE        PIC 99V9 VALUE ZERO.
       01  TOTAL       PIC Z,ZZ9.99.
       PROCEDURE DIVISION.
           ACCEPT RATE FROM ARGUMENT-VALUE
           DISPLAY "Your name?"
           ACCEPT CUSTOMER
           DISPLAY "The price?"
           ACCEPT PRICE
           COMPUTE TOTAL ROUNDED = PRICE * (1 + RATE / 100)
           DISPLAY TOTAL " to pay, " CUSTOMER
           STOP RUN.
