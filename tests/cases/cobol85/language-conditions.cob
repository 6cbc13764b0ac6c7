>>SOURCE FORMAT FREE
*> Abbreviated conditions, EVALUATE, and comparisons under a collating sequence.
identification division.
program-id. conditions.
environment division.
configuration section.
object-computer. any-machine program collating sequence is backwards.
special-names.
    alphabet backwards is "Z" thru "S" "A" also "B" " "
    class vowel is "AEIOU".
data division.
working-storage section.
01 n pic s99.
    88 small value -1 thru 2, 9.
01 word pic xx value "AZ".
01 longer pic x(4) value "BZ".
procedure division.
    perform varying n from -2 by 3 until n > 10
        if n = 1 or 4 or > 8 and not = 11 display "listed" end-if
        if n not < 0 and 2 and not (7 or 10) display "middle" end-if
        if (n + 1) * 2 > 10 or (small and n positive) display "mixed" end-if
        evaluate true also n
            when small also any display "small"
            when n < 0 also not 0 display "negative"
            when any also 4 when any also 6 thru 3 + 4 display "four to seven"
            when other display "other"
        end-evaluate
    end-perform
    evaluate n > 3 when false display "no" when true display "yes" end-evaluate
    evaluate n when < 3 display "low" when > 12 display "high" end-evaluate
    if word = longer display "A is B" end-if
    if word > "ZZ" display "Z comes first" end-if
    if word (1:1) is vowel and word is not vowel display "classes" end-if
    move low-value to word display word
    stop run.
