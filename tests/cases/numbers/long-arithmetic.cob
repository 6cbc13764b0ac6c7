       >>SOURCE FORMAT FREE
*> Numbers of up to 38 digits, in each decimal usage, with intermediate results of twice as many.
identification division. program-id. longmath.
data division. working-storage section.
01 factorial pic 9(38) value 1.
01 n pic 99.
01 a pic s9(38) comp-3 value -12345678901234567890123456789012345678.
01 b pic s9(20)v9(18) sign leading separate value 98765432109876543210.123456789012345678.
   88 is-large value 10000000000000000000 thru 99999999999999999999.
01 c pic s9(38).
01 d pic 9(33) comp-3.
01 third pic v9(38).
01 report-item pic -$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$$,$$9.
01 digits pic x(38) value "31415926535897932384626433832795028841".
procedure division.
    perform varying n from 1 by 1 until n > 40
        multiply n by factorial on size error exit perform end-multiply
    end-perform
    display n " " factorial
    display a " " b
    compute c = a + b display c
    compute c rounded = a / 7 display c
    divide factorial by 1000000000000000000000007 giving c remainder d display c " " d
    compute third = 2 / 3 display third
    compute b = b * third display b
    compute c = a * factorial / 99999999999999999999999999999999999999 display c
    compute c = a * a display c
    compute c = a * a on size error display "too large" end-compute
    compute c = n ** 24 display c
    move a to d display d
    move a to report-item display report-item
    move digits to c display c
    if is-large and a < c and a * a > factorial * 1000 display "in order" end-if
    stop run.
