       PROGRAM-ID. POINTERS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  P USAGE POINTER.
       01  ODD USAGE POINTER VALUE 5.
      *^ write NULL
       01  SIZED PIC X(4) USAGE POINTER.
      *^ cannot have a PICTURE
       01  N PIC 9(4).
       01  T PIC X(4).
       01  U REDEFINES T PIC X(4) BASED.
      *^ cannot be BASED
       01  NODE BASED.
           05  INNER PIC X BASED.
      *^ is not a record
       01  LOOSE PIC X ANY LENGTH.
      *^ cannot have ANY LENGTH
       PROCEDURE DIVISION.
           SET P TO N
      *^ `N` (numeric) is not an address
           SET N TO P
      *^ (an address) cannot be used here
           SET P N TO NULL
      *^ `N` is not a pointer
           SET ADDRESS OF INNER TO P
      *^ `INNER` cannot be given an address
           SET N TO ENTRY "X"
      *^ `N` is not a pointer
           MOVE P TO T
      *^ by SET
           MOVE 4 TO P
      *^ by SET
           MOVE SPACES TO P
      *^ by SET
           MOVE HIGH-VALUES TO P
      *^ by SET
           ADD 1 TO P
      *^ `P`
           COMPUTE N = P + 1
      *^ SET ... UP BY
           IF P = T CONTINUE END-IF
      *^ cannot be compared
           IF P NUMERIC CONTINUE END-IF
      *^ cannot be tested
           IF T OMITTED CONTINUE END-IF
      *^ cannot be tested for OMITTED
           STRING T DELIMITED BY SIZE INTO P
      *^ `P`
           ACCEPT P
      *^ `P`
           ALLOCATE 10 CHARACTERS
      *^ nowhere to put the address
           ALLOCATE T
      *^ `T` cannot be given an address
           ALLOCATE T CHARACTERS RETURNING P
      *^ is not a number
           FREE T
      *^ `T` is not a pointer
           FREE 5
      *^ cannot be given a value
           CANCEL P
      *^ CANCEL needs a name
           MOVE N TO ADDRESS OF NODE.
      *^ ADDRESS OF cannot stand here
