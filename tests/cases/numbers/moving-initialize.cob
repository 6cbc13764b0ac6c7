       >>SOURCE FORMAT FREE
*> INITIALIZE of a table with DEPENDING ON leaves the items after it alone.
*> The printout is derived: each item follows straight on from the present end of the one before it.
identification division. program-id. clearing.
data division. working-storage section.
01 r.
   05 n pic 9.
   05 g.
      10 letter pic x occurs 0 to 6 depending on n.
   05 z pic 999.
   05 line-of-cells occurs 2.
      10 cell pic x occurs 0 to 6 depending on n.
procedure division.
    move "2ab123cdef" to r
    initialize g display "[" r "]"
    initialize line-of-cells (1) display "[" r "]"
    initialize r replacing alphanumeric by "*" display "[" r "]"
    initialize r display "[" r "]"
    stop run.
