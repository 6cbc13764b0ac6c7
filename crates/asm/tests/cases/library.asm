* MACROS AND COPIED TEXT FROM THE LIBRARY.
P        CSECT
         USING *,15
         COPY  FIELDS
*= 000000     "123"
         CLEAR TOTAL
*= 000004     D702F0000000
         clear total,with=blanks
*= 00000A     9240F000
         CLEAR TOTL
*= 00000E     D70000000000
*! 16 Error: `TOTL` is not defined
*!    CLEAR:7:16: in this statement, which `CLEAR` generates
*!    did you mean `TOTAL`?
*!    the statement became `XC TOTL,0`
         CLEAR TOTAL,WIHT=BLANKS
*! 22 Error: `CLEAR` has no keyword `WIHT`
*!    did you mean `WITH`?
         CLEAR TOTAL,BLANKS
*! 22 Error: `CLEAR` has no positional parameter for `BLANKS`
*!    a keyword operand is written `KEYWORD=value`
         CLEAR TOTAL,WITH=ONES
*! 10 Error: WITH must be ZEROS OR BLANKS
         COPY  NOTHING
*! 10 Error: the library has no member `NOTHING`
         END
*: 1 Section 'P' at 000000 for 14
