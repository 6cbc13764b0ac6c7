       >>SOURCE FORMAT FREE
*> SORT of tables: several keys, equal keys, the table's own keys, DEPENDING ON, and a thousand elements.
identification division. program-id. tables.
data division. working-storage section.
01 teams value "mill  12docks 15forge 12yard  07kiln  12".
   05 team occurs 5 ascending key team-name.
      10 team-name pic x(6).
      10 points pic 99.
01 n pic 9(4) comp.
01 i pic 9(4) comp.
01 seed pic 9(9) value 1.
01 total pic s9(9) value 0.
01 amounts.
   05 amount pic s9(5) comp-3 occurs 0 to 1000 depending on n.
procedure division.
    sort team descending points with duplicates in order display teams
    sort team display teams
    sort team on ascending key points on descending key team-name display teams
    move 0 to n sort amount ascending
    move 1000 to n
    perform varying i from 1 by 1 until i > n
        compute seed = seed * 7919 + 13
        move seed (3:5) to amount (i)
        subtract 50000 from amount (i)
        add amount (i) to total
    end-perform
    move 997 to n
    sort amount descending
    perform varying i from 2 by 1 until i > n
        if amount (i) > amount (i - 1) display "out of order at " i end-if
    end-perform
    move 1000 to n
    perform varying i from 1 by 1 until i > n subtract amount (i) from total end-perform
    display amount (1) " " amount (500) " " amount (997) " " amount (998) " " total
    stop run.
