       CBL APOST,RENT
      *^ the options `APOST,RENT` are not obeyed
      $SET NOSUCHTHING SOURCEFORMAT"FIXED" SEQUENTIAL"ANSI"
      *^ the directive `NOSUCHTHING` is not obeyed
      *^ the directive `SEQUENTIAL` is not obeyed
      $SET CONSTANT LONELY
      *^ needs a name and a literal
       >>TURN EC-ALL CHECKING ON
      *^ the directive `TURN` is not obeyed
       >>SOURCE FORMAT IS TERMINAL
      *^ names no known format
       >>DEFINE
      *^ has no name to define
       >>DEFINE LEVEL AS 1
       >>DEFINE LEVEL AS 2
      *^ keeps its first value
       >>DEFINE SITE AS PARAMETER
      *^ no value is given for the parameter
       >>DEFINE HALF AS LEVEL / 0
      *^ has no value in whole numbers
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DIRECTED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       78  FIRST-FREE VALUE NEXT.
      *^ NEXT follows no item
       01  SITE-NAME CONSTANT FROM SITE.
      *^ no directive defines `SITE`
       01  A PIC 9
      *^ a period is missing after `9`, and is assumed
       01  ROW.
           05  B PIC X OCCURS 1 TO 3.
      *^ OCCURS with TO needs DEPENDING ON
       01  RATE PIC 9V9.
       01  PAIR PIC XX VALUE 1 & 2.
      *^ `&` cannot join it
       PROCEDURE DIVISION.
      $DISPLAY half way
      *^ the source says: half way
       >>IF SITE = "DOCKS"
      *^ so this comparison is false
           NOT COBOL "AT ALL
       >>ELSE
       >>ELSE
      *^ comes after the last branch
       >>END-IF
       >>END-IF
      *^ belongs to no IF
           MOVE H"FG" TO A.
      *^ is not a number that the prefix `H` can have
           IF ROW = "1" AND RATE = B (1) ENTER FORTRAN
      *^ are compared as characters
      *^ ENTER FORTRAN does nothing
           STOP RUN
      *^ a period is missing after `RUN`
       LAST-ONE.
           EXIT.
