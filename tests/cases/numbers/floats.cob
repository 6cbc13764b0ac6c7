       >>SOURCE FORMAT FREE
*> The printout is derived: DISPLAY gives a floating-point item the fewest digits that its precision tells apart.
identification division. program-id. floats.
environment division. configuration section. special-names. decimal-point is comma.
data division. working-storage section.
01 small float-short.
01 large float-long.
01 wide pic 9(25)v9(10).
procedure division.
    display small " " large
    move 3,14 to small large display small " " large
    move -12345,67 to small large display small " " large
    compute small large = 1 / 3 display small " " large
    move 0,0001 to small large display small " " large
    move 0,00001234 to small large display small " " large
    move 16777215 to small large display small " " large
    move 9007199254740992 to large display large
    move 150000000000000000000,25 to wide move wide to small large display small " " large
    move large to wide display wide
    stop run.
