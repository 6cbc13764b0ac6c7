       >>SOURCE FORMAT FREE
*> An exponent that could have a fraction gives an exact power when it has none.
*> The printout is derived, with exact fractions. GnuCOBOL agrees, but that it takes 7 ** -52 for zero.
identification division. program-id. powers.
data division. working-storage section.
01 n pic s9(31).
01 m pic s9(20).
01 r pic s9(9)v9(20).
01 few pic s9(5)v9(5).
01 e pic s9(11)v99 value 60.
01 f comp-2 value 61.
01 a pic 999 value 120.
procedure division.
    compute n = 2 ** function numval ("60") display n
    compute n m = 3 ** (e - 19) + 1 display n " " m
    compute n = 2 ** f display n
    compute n = 0 - (-3) ** (a / 2 + 1) display n
    compute n = 7 ** 30.0 display n
    compute n = (2 ** (e / 20)) ** (e / 2) display n
    compute r rounded = 1000 * 1.005 ** (e * 6) display r
    compute r rounded mode toward-greater = 3 ** (57 - e) display r
    compute n = function mod (2 ** e + 1, 1000000) display n
    if 2 ** e + 1 > 2 ** e display "greater" else display "not greater" end-if
    if 3 ** e = 42391158275216203514294433201 display "equal" else display "unequal" end-if
    compute m = 3 ** e on size error display "too large" end-compute
*> Fractions, and values beyond the range of wide numbers.
    compute few rounded = 2 ** (e / 120) display few
    compute few rounded = 10 ** e / 10 ** (e - 2) display few
    compute few rounded = 7 ** (8 - e) * 7 ** 50 display few
    move 10000000000 to e
    compute few rounded = 1 ** e + 0 ** (e / e) display few
    stop run.
