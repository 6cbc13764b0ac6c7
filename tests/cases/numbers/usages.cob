       >>SOURCE FORMAT FREE
*> Binary usages hold all that their bytes can, wrap beyond that, and tell of it under SIZE ERROR.
identification division. program-id. usages.
data division. working-storage section.
01 all-of-them.
   05 byte-s binary-char value -128.
   05 byte-u binary-char unsigned value 255.
   05 half-s signed-short value -32768.
   05 half-u pic 9(4) comp-5 value 10001.
   05 word-s binary-long value -2147483648.
   05 word-u unsigned-int value 4294967295.
   05 long-s binary-double value 9223372036854775807.
   05 long-u unsigned-long value 18446744073709551615.
   05 three pic x(3) comp-x value 70000.
   05 five pic s9(11) comp-x value -99999999999.
   05 no-sign pic 9(5)v9 comp-6 value 12345.6.
01 shown pic -(21)9.9.
01 as-text pic x(12).
procedure division.
    display length of all-of-them
    display byte-s " " byte-u " " half-s " " half-u " " word-s " " word-u
    display long-s " " long-u
    display three " " five " " no-sign
    move long-u to shown display shown
    move long-s to shown display shown
    compute shown = word-s * word-u + five - no-sign display shown
    if word-u > word-s and long-u > long-s and byte-u > byte-s display "unsigned is greater" end-if
    add 1 to byte-u on size error display "256 is too large" end-add
    subtract 1 from half-s on size error display "-32769 is too small" end-subtract
    add 1 to long-s on size error display "2 ** 63 is too large" end-add
    compute half-u = 65535 not on size error display half-u end-compute
    compute half-s = 33000 display half-s
    compute word-s = 5000000000 display word-s
    move 12 to word-s move word-s to as-text display "[" as-text "]"
    multiply 3 by no-sign display no-sign
    if no-sign is numeric display "numeric" end-if
    stop run.
