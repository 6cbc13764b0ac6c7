       >>SOURCE FORMAT FREE
*> COMP-5 shows the digits of its picture, and more only for a value that needs them.
*> The printout is derived: its first line is that of version 0.1.0.
identification division. program-id. shown.
data division. working-storage section.
01 a pic s9(4) comp-5 value 12.
01 b pic 99 comp-5 value 12.
01 c pic 9(9) comp-5 value 12.
01 d pic s9(18) comp-5 value 12.
01 e pic s9(3)v99 comp-5 value 12.
procedure division.
    display a " " b " " c " " d " " e
    move -32768 to a move 300 to b move 4294967295 to c move -9223372036854775808 to d move 12345.67 to e
    display a " " b " " c " " d " " e
    stop run.
