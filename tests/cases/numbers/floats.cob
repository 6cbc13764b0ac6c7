       >>SOURCE FORMAT FREE
*> The printout is derived: these values are exact in hexadecimal floating point.
identification division. program-id. floats.
data division. working-storage section.
01 small float-short.
01 large float-long.
01 wide pic 9(25)v9(10).
procedure division.
    move -12345.5 to small large display small " " large
    move 150000000000000000000.25 to wide move wide to large
    move large to wide display wide
    stop run.
