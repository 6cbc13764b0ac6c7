       PROGRAM-ID. TAX IS EXTERNAL.
       SPECIAL-NAMES. CALL-CONVENTION 4 IS QUIET
           CALL-CONVENTION 66 IS WINDOWS.
      *^ the linkage of another machine
       LINKAGE SECTION.
       01  WORD IS TYPEDEF BINARY-LONG.
       01  GROSS PIC 9(5)V99.
       01  REMARK PIC X(8).
       01  DUE PIC 9(5)V99.
       PROCEDURE DIVISION USING GROSS BY VALUE WORD
           BY REFERENCE OPTIONAL REMARK RETURNING DUE.
       ENTRY "RESET-TAX" QUIET.
       END PROGRAM TAX.
       PROGRAM-ID. BUSY IS EXTERNAL.
       PROCEDURE DIVISION.
           DISPLAY "WORK".
      *^ no statement but ENTRY
       END PROGRAM BUSY.
       PROGRAM-ID. DRIFT IS PROTOTYPE.
      *^ differs from its definition
       END PROGRAM DRIFT.
       PROGRAM-ID. DRIFT.
       LINKAGE SECTION.
       01  X PIC X.
       PROCEDURE DIVISION USING X.
       END PROGRAM DRIFT.
       PROGRAM-ID. CALLER.
       REPOSITORY. FUNCTION HALF FUNCTION ABSENT-ONE.
       WORKING-STORAGE SECTION.
       01  WAGE PIC 9(5)V99.
       01  PACKED-WAGE PIC 9(5)V99 COMP-3.
       01  BAND USAGE WORD.
       01  BRIEF PIC X(4).
       01  P USAGE POINTER.
       PROCEDURE DIVISION.
           CALL "TAX" USING WAGE BAND RETURNING PACKED-WAGE
           CALL "TAX" USING 12.5 3 "OK"
           CALL "TAX" USING WAGE
      *^ no argument for parameter 2 of `TAX`
           CALL "TAX" USING WAGE BAND OMITTED WAGE
      *^ `TAX` has no parameter 4
           CALL "TAX" USING OMITTED BAND
      *^ parameter 1 of `TAX` is not OPTIONAL
           CALL "TAX" USING BY VALUE WAGE BAND
      *^ is passed BY REFERENCE
           CALL "TAX" USING WAGE BY REFERENCE BAND
      *^ is passed BY VALUE
           CALL "TAX" USING PACKED-WAGE BAND
      *^ `PACKED-WAGE` is COMP-3
           CALL "TAX" USING WAGE BAND BRIEF
      *^ is alphanumeric (8 bytes)
           CALL "TAX" USING WAGE P
      *^ cannot be passed to parameter 2
           CALL "TAX" USING WAGE BAND RETURNING BRIEF
      *^ what `TAX` returns is numeric
           CALL "RESET-TAX" RETURNING BRIEF
      *^ only a return code
           CALL QUIET "TAX" USING WAGE BAND
      *^ is calling convention 4, but `TAX` has 0
           CALL "ANY" USING BY VALUE SIZE 8 BAND
      *^ SIZE of an argument is not supported
           MOVE HALF (1, 2) TO WAGE
      *^ has 2 arguments, but takes 1
           MOVE HALF ("ONE") TO WAGE
      *^ cannot be passed to parameter 1 of `HALF`
           MOVE ABSENT-ONE TO WAGE
      *^ no source defines the function `ABSENT-ONE`
           MOVE FUNCTION ABS (OMITTED) TO WAGE
      *^ cannot be OMITTED
           CALL "HALF" USING WAGE
      *^ `HALF` is a function
           EXIT FUNCTION
      *^ is in no function
           GOBACK RETURNING BRIEF.
      *^ is not an integer
       END PROGRAM CALLER.
       FUNCTION-ID. HALF.
       LINKAGE SECTION.
       01  WHOLE PIC 99.
       01  PART PIC 99V9.
       PROCEDURE DIVISION USING WHOLE RETURNING PART.
           COMPUTE PART = WHOLE / 2.
       END FUNCTION HALF.
       FUNCTION-ID. MUTE.
      *^ has no result
       LINKAGE SECTION.
       01  ANYTHING PIC X ANY LENGTH.
       PROCEDURE DIVISION USING BY VALUE ANYTHING.
      *^ cannot be passed BY VALUE
       END FUNCTION MUTE.
       PROGRAM-ID. HALF AS "MUTE".
      *^ two programs are named `MUTE`
       END PROGRAM HALF.
