      * derived: COMMIT and ROLLBACK are verbs, also as sentences of
      * their own, in a program that does not use them as names.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OLDER.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM COMMIT.
           CALL "NEWER".
           GO TO ROLLBACK.
       COMMIT.
           DISPLAY "THE PARAGRAPH COMMIT".
       ROLLBACK.
           DISPLAY "THE PARAGRAPH ROLLBACK".
           STOP RUN.
       END PROGRAM OLDER.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. NEWER.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM WORK.
           GOBACK.
       WORK.
           COMMIT.
           DISPLAY "AFTER THE VERB COMMIT".
           ROLLBACK.
           DISPLAY "AFTER THE VERB ROLLBACK".
       END PROGRAM NEWER.
