.* The structures that are open, which IF, DO and SELECT share. Their
.* labels begin $IF_, $DO_ and $SELECT_: the assembler knows by one
.* that is never defined that a structure was not closed.
         GBLA  &SYSDEEP            how many are open
         GBLB  &SYSFITS            the answer of SYSOPEN and SYSINNER
         GBLC  &SYSKIND(100)       IF, DO or SELECT
         GBLC  &SYSSTEM(100)       how its labels begin
         GBLC  &SYSELSE(100)       where a failed test goes, or LAST
         GBLC  &SYSTEST(100)       UNTIL's test, or SELECT's comparison
         GBLC  &SYSSTEP(100)       how ENDDO goes round again
         GBLC  &SYSNAME(100)       the name of a DO
