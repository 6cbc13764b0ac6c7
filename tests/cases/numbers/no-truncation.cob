       >>SOURCE FORMAT FREE
       $SET NOTRUNC
*> The printout is derived: under NOTRUNC a COMPUTATIONAL item holds all that its bytes can. A VALUE in quotation
*> marks is the digits of an item that it fills, and otherwise the number that it spells.
identification division. program-id. notrunc.
data division. working-storage section.
01 half pic s9(4) comp value 30000.
01 filled pic 9(3)v99 value "12345".
01 spelt pic s9(3)v99 comp-3 value "-1.5".
01 flag pic 9 value 1.
   88 is-set value "1".
procedure division.
    display half
    move 12 to half display half
    compute half = 200 * 100 on size error display "too large" end-compute display half
    display filled " " spelt
    if is-set display "set" end-if
    stop run.
