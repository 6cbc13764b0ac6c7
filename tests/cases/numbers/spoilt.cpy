       >>SOURCE FORMAT FREE
program-id. spoilt.
data division. working-storage section.
01 card value spaces.
   05 first-bad pic s99.
   05 bad pic s99.
   05 packed pic s9 comp-3.
   05 out pic s99.
   05 big pic s9(35).
01 good pic 9 value 1.
01 t. 05 cell pic 9 occurs 3.
01 words-in pic x(3) value "a.b".
01 word comp pic s9(4).
procedure division.
