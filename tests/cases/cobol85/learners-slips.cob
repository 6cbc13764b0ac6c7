      * A key named in the GIVING file, and ALL before CHARACTERS. The
      * last two lines are derived: stand-ins for what code page 037
      * lacks, and IBM's MM/DD/YYhh.mm.ss at the start of the day.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SLIPS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. SYSOUT IS NULL.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK-FILE ASSIGN TO "WORK".
           SELECT SORTED ASSIGN TO "SORTED".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK-FILE.
       01  WORK-RECORD.
           05  FILLER      PIC X.
           05  WORK-KEY    PIC X.
       FD  SORTED.
       01  SORTED-RECORD.
           05  FILLER      PIC X.
           05  SORTED-KEY  PIC X.
       WORKING-STORAGE SECTION.
       01  LETTERS         PIC 99 VALUE 0.
       PROCEDURE DIVISION.
           SORT WORK-FILE ASCENDING SORTED-KEY
               INPUT PROCEDURE GIVE GIVING SORTED
           OPEN INPUT SORTED READ SORTED DISPLAY SORTED-RECORD
           INSPECT SORTED-RECORD TALLYING LETTERS FOR ALL CHARACTERS
           CLOSE SORTED DISPLAY LETTERS UPON NULL
           DISPLAY "╔═╗ it’s π"
           DISPLAY WHEN-COMPILED
           STOP RUN.
       GIVE.
           RELEASE WORK-RECORD FROM "AZ"
           RELEASE WORK-RECORD FROM "BY".
