       IDENTIFICATION DIVISION.
       PROGRAM-ID. SAME-AS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WHOLE.
           05 PART PIC X.
           05 INNER SAME AS WHOLE.
      *^ cannot be the SAME AS `WHOLE`
       01  ITSELF SAME AS ITSELF.
      *^ cannot be the SAME AS `ITSELF`
       01  EARLY SAME AS LATE.
      *^ `LATE` is not defined
       01  LATE PIC X SAME AS PART.
      *^ a description of its own
       PROCEDURE DIVISION.
           STOP RUN.
