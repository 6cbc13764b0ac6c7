      * A tree, grown and read by recursive programs. Also the other
      * things that a pointer can be: an 88's item, a subject, a copy.
      * derived: GnuCOBOL prints this once NODE is in WORKING-STORAGE.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORCHARD.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROOTS.
           05  FILLER      PIC X.
           05  ROOT        USAGE POINTER.
               88  IS-BARE VALUE NULL.
       01  OTHER-ROOT      USAGE POINTER.
       01  FRUIT           PIC X(36)
                           VALUE "PLUM  APPLE QUINCEFIG   PEAR  APPLE ".
       01  I               PIC 99.
       01  RULER           PIC X(6) BASED.
       PROCEDURE DIVISION.
           IF IS-BARE DISPLAY "BARE" END-IF
           PERFORM VARYING I FROM 1 BY 6 UNTIL I > 36
               CALL "GRAFT" USING ROOT FRUIT (I:6)
           END-PERFORM
           MOVE ROOT TO OTHER-ROOT
           EVALUATE OTHER-ROOT
               WHEN NULL DISPLAY "NOT COPIED"
               WHEN ROOT DISPLAY "COPIED"
           END-EVALUATE
           CALL "PICK" USING BY VALUE ROOT
           INITIALIZE ROOTS
           IF IS-BARE DISPLAY "BARE AGAIN" END-IF
           ALLOCATE 6 CHARACTERS INITIALIZED TO "RULE" RETURNING ROOT
           SET ADDRESS OF RULER TO ROOT
           DISPLAY "[" RULER "]"
           FREE ADDRESS OF RULER
           IF ADDRESS OF RULER = NULL DISPLAY "NO RULER" END-IF
           STOP RUN.
       END PROGRAM ORCHARD.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GRAFT RECURSIVE.
       DATA DIVISION.
       LOCAL-STORAGE SECTION.
       01  NODE BASED.
           05  BEFORE-IT   USAGE POINTER.
           05  AFTER-IT    USAGE POINTER.
           05  KIND        PIC X(6).
           05  FILLER      PIC X(3) VALUE " X ".
           05  HOW-MANY    PIC 9.
       LINKAGE SECTION.
       01  BRANCH          USAGE POINTER.
       01  WANTED          PIC X(6).
       PROCEDURE DIVISION USING BRANCH WANTED.
           IF BRANCH = NULL
               ALLOCATE NODE INITIALIZED RETURNING BRANCH
               MOVE WANTED TO KIND
           END-IF
           SET ADDRESS OF NODE TO BRANCH
           EVALUATE TRUE
               WHEN WANTED < KIND CALL "GRAFT" USING BEFORE-IT WANTED
               WHEN WANTED > KIND CALL "GRAFT" USING AFTER-IT WANTED
               WHEN OTHER ADD 1 TO HOW-MANY
           END-EVALUATE
           GOBACK.
       END PROGRAM GRAFT.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PICK RECURSIVE.
       DATA DIVISION.
       LINKAGE SECTION.
       01  NODE.
           05  BEFORE-IT   USAGE POINTER.
           05  AFTER-IT    USAGE POINTER.
           05  CROP        PIC X(10).
       PROCEDURE DIVISION USING NODE.
           IF ADDRESS OF NODE = NULL GOBACK END-IF
           CALL "PICK" USING BY VALUE BEFORE-IT
           DISPLAY CROP
           CALL "PICK" USING BY VALUE AFTER-IT
           GOBACK.
       END PROGRAM PICK.
