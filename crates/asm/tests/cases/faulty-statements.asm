* EVERY FAULT IS REPORTED IN ONE RUN.
P        CSECT
         L     1,TOTAL
*= 000000     58100000
*! 18 Error: no base register covers `TOTAL`
*!    the program has no USING here: begin it with `BALR 12,0` and `USING *,12`
         USING P,12
TOTAL    DS    F
WIDE     DS    CL17
TOTAL    DS    H
*! 1 Error: `TOTAL` is already defined
*!    CASE:5:10: it was first defined here
9LIVES   DS    H
*! 1 Error: `9LIVES` is not a symbol
*!    a symbol is a letter, `$`, `#` or `@`, followed by any of those and digits
         L     16,TOTL
*= 00001E     58000000
*! 16 Error: a register must be from 0 to 15, but this is 16
*! 19 Error: `TOTL` is not defined
*!    did you mean `TOTAL`?
MOVE     MCV   TOTAL,WIDE
*! 10 Error: `MCV` is not an instruction or a macro
*!    did you mean `MVC`?
         B     MOVE
*= 000022     47F0C022
BR       14
*! 10 Error: `14` is not an instruction or a macro
*!    `BR` starts in column 1, which makes it a name; put a blank before it
         L     1, TOTAL
*= 000026     58100000
*! 18 Error: expected a symbol or a number after the comma
*!    a blank ends the operands, and what follows it is remarks
         L     1,TOTAL(1,2)
*= 00002A     58100000
*! 18 Error: a displacement must be absolute, but this is relocatable
         LA    1,P+4096
*= 00002E     41100000
*! 18 Error: no base register covers `P+4096`
*!    it lies 4096 bytes past the base in register 12, which reaches 4095
         AP    WIDE,TOTAL
*= 000032     FA030000C004
*! 16 Error: the implied length is 17, but the instruction takes at most 16
*!    give a length in parentheses
         MVI   TOTAL,256
*= 000038     9200C004
*! 22 Error: an immediate operand must be from 0 to 255, but this is 256
         L     1,TOTAL+1
*= 00003C     5810C005
*! 18 Warning: L needs an address that is a multiple of 4
*!    on a System/360 it causes a specification exception, though later machines allow it: align the field with DS 0H, 0F or 0D before it
         MR    1,2
*= 000040     1C12
*! 16 Warning: MR needs an even register
*!    as it stands, it causes a specification exception
         LER   1,2
*= 000042     3812
*! 16 Warning: LER needs register 0, 2, 4 or 6
*!    as it stands, it causes a specification exception
         ST    1,=F'1'
*= 000044     5010C048
*! 18 Warning: ST changes this literal
*!    other statements may share it; use a DC
         DROP  9
*! 16 Warning: register 9 is not a base register
ROUND    EQU   ABOUT
*! 16 Error: `ABOUT` has no value, since its EQU depends on itself or on an undefined symbol
ABOUT    EQU   ROUND
*! 16 Error: `ROUND` has no value, since its EQU depends on itself or on an undefined symbol
MINUS    EQU   0-1
*! 16 Warning: a symbol has 24 bits and no sign, so -1 becomes X'FFFFFF'
         ORG   100
*! 16 Error: ORG needs an address within the current section
*!    to give an offset, add it to the section's name
         ENTRY MINUS
*! 16 Error: an entry point must be an address in a control section
LATE     START 0
*! 10 Error: START must come before any other control section
*!    use CSECT for a later section
         PRINT LOUD
*! 16 Error: PRINT takes ON, OFF, GEN, NOGEN, DATA and NODATA
         DC    C'THIS STRING RUNS ON PAST THE LAST COLUMN OF A STATEMENT'
         END   NOWHERE
*! 72 Error: column 72 is not blank, but the next card is not a continuation
*!    a statement ends at column 71, and a continuation is blank up to column 16
*! 17 Error: this string has no closing apostrophe
*!    a statement ends at column 71; to go on, mark column 72 and resume in column 16
*! 16 Error: `NOWHERE` is not defined
         DC    F'1'
*! 1 Warning: the cards after END are ignored
*!    a program reads its data from `--cards FILE`, or from standard input
*: 1 Section 'P' at 000000 for 4C
*: 2 Section 'LATE' at 000050 for 0
