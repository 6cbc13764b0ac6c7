       >>SOURCE FORMAT FREE
*> Each mode of rounding, on each side of a half and of zero, for a product and for a quotient that does not end.
*> That PROHIBITED takes 2.00 is derived from the standard: no digit is lost, though GnuCOBOL refuses it.
identification division. program-id. rounding.
data division. working-storage section.
01 amounts value "+250+350+251+249+200-250-350-251-001".
   05 amount pic s9v99 sign leading separate occurs 9 indexed by i.
01 results.
   05 r pic -9b occurs 8.
01 rest pic s9v99.
01 one. 05 x pic 9v99 value 1.25.
01 two. 05 x pic 9v9 value 1.
procedure division.
    perform varying i from 1 by 1 until i > 9
        move all "*" to results
        compute r (1) rounded mode away-from-zero
                r (2) rounded mode is nearest-away-from-zero
                r (3) rounded mode nearest-even
                r (4) rounded mode nearest-toward-zero
                r (5) rounded mode toward-greater
                r (6) rounded mode toward-lesser
                r (7) rounded mode truncation = amount (i) * 1
        compute r (8) rounded mode prohibited = amount (i) on size error move 9 to r (8) end-compute
        display amount (i) ": " results
    end-perform
    compute r (1) rounded mode away-from-zero = 3000001 / 3000000
    compute r (2) rounded mode nearest-toward-zero = 7500001 / 3000000
    divide 7 by 2 giving r (3) rounded mode nearest-even remainder rest
    display r (1) r (2) r (3) rest
    add corresponding one to two rounded mode nearest-even
    display two
    stop run.
