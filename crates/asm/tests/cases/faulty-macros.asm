* EVERY FAULT IS REPORTED IN ONE RUN.
         MACRO
         LOAD  &REG,&FROM=0
         L     &REG,&FROM
*! 16 Error: a register must be from 0 to 15, but this is 16
*!    CASE:17:10: in this call of `LOAD`
*!    the statement became `L 16,0`
         MEND
         MACRO
         TWICE &A,&A
*! 19 Error: `&A` is already defined
         MEND
         MACRO
         SPIN
         ACTR  2
.L       DC    X'1'
         AGO   .L
*! 16 Error: the count of AIF and AGO branches has run out
*!    CASE:20:10: in this call of `SPIN`
*!    the loop may never end; the count is 65535 unless ACTR sets another
         MEND
         LCLA  &COUNT,&V(2)
         LCLC  &C
         LOAD  16
*= 000000     58000000
         LOAD  1,FROM=4,FROM=8
*! 25 Error: `FROM` is given twice
         LOAD  (1
*! 16 Error: an apostrophe or a parenthesis here has no partner
         SPIN
*= 000004     01
*= 000005     01
*= 000006     01
         LOAD  1                                                       X
               FROM=4
*= 000008     58100000
*! 16 Warning: the operands end here, so the next card is taken as remarks
*!    end each card but the last with a comma
         DC    F'&CUONT'
*! 18 Error: `&CUONT` is not a parameter or a declared SET symbol
*!    did you mean `&COUNT`?
&V(3)    SETA  1
*! 1 Error: `&V` needs one subscript, from 1 to 2
&C       SETA  1
*! 1 Error: `&C` was declared with another type
&C       SETC  ABC
*! 16 Error: expected a number, a string or a variable symbol, but found `A`
&C       SETC  'ABC'(0,1)
*! 16 Error: no substring starts at 0 and has 1 characters
&COUNT   SETA  65536*65536
*! 16 Error: the result does not fit in 32 bits
&COUNT   SETA  L'NONE
*! 18 Error: `NONE` has no L' attribute here
*!    conditional assembly knows only the instructions and constants of open code
         AGO   .NXET
*! 16 Error: `.NXET` is not defined
*!    did you mean `.NEXT`?
.NEXT    MEXIT
*! 10 Error: this belongs in a macro definition
         MNOTE 4,'A WARNING'
*! 10 Warning: A WARNING
         MNOTE *,'A COMMENT'
         MACRO
*! 10 Error: this macro has no MEND
         OPEN
         END
*: 1 Section '' at 000000 for C
