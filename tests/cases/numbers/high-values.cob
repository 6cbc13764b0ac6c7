       >>SOURCE FORMAT FREE
*> The printout is derived: a zoned item of HIGH-VALUES is above every number, and equal to another such.
*> DISPLAY shows the characters of a zoned item that holds no number, and the half-bytes of a packed one.
identification division. program-id. highkeys.
data division. working-storage section.
01 ended.
   05 short-key pic 99.
   05 signed-key pic s9(3)v9.
01 live.
   05 long-key pic 9(6) value 123456.
   05 packed-key pic s9(5) comp-3 value 99999.
   05 binary-key pic 9(9) comp value 999999999.
01 spoilt.
   05 rate pic s9v99.
   05 balance pic s9(3) comp-3.
procedure division.
    move high-values to ended
    if short-key > long-key and long-key < signed-key display "above zoned items" end-if
    if short-key > packed-key and binary-key < signed-key display "above others" end-if
    if short-key > 100 and -1 < signed-key and signed-key not = long-key + 1 display "above values" end-if
    if short-key = signed-key and signed-key = high-values display "equal" end-if
    evaluate signed-key when 0 thru 999 display "a number" when other display "no number" end-evaluate
    move "1 *.." to spoilt
    display rate " " balance
    stop run.
