* EVERY FAULT IS REPORTED IN ONE RUN.
P        CSECT
         DC    F'2147483648'
*! 18 Error: `2147483648` does not fit in 32 signed bits
         DC    FL1'-129'
*! 20 Error: `-129` does not fit in 8 signed bits
         DC    F'1,,2'
*! 20 Error: a number is missing here
         DC    E'8E75'
*! 18 Error: `8E75` is too large for floating point, which ends at about 7.2E75
         DC    ES6'1'
*! 20 Error: the length and the scale leave no room for a fraction
         DC    P'1E2'
*! 18 Error: `1E2` is not a decimal number
         DC    Z'12345678901234567'
*! 18 Error: this takes more than 16 bytes
         DC    X'G'
*! 18 Error: `G` is not a hexadecimal digit
         DC    C''
*! 17 Error: this constant has no characters and no length
         DC    C'€'
*! 18 Error: EBCDIC has no character `€`
         DC    C’A’
*! 17 Error: expected `'` and the constant's value, but found `’`
*!    a string stands between plain apostrophes: '
         DC    FL.4'1'
*! 18 Error: a length in bits is not part of the DOS/TOS language
         DC    Q(P)
*! 16 Error: expected the type of a constant (C, X, B, F, H, E, D, P, Z, A, Y, S or V), but found `Q`
         DC    AL5(1)
*! 18 Error: the length must be from 1 to 4, but this is 5
         DC    A(P*2)
*= 000000     00000000
*! 18 Error: a relocatable value cannot be multiplied or divided
         DC    A(1
*! 17 Error: this parenthesis is never closed
         DC    A(F'1')
*= 000004     00000000
*! 18 Error: an expression cannot have a term of type F
*!    a self-defining term is decimal or of type X, B or C; a literal starts with `=`
         DC    3AL1(*-P+255)
*= 000008     070809
*! 21 Warning: this value is cut to 8 bits
*!    it is 263
         DC    S(P)
*= 00000C     0000
*! 18 Error: no base register covers `P`
*!    the program has no USING here: begin it with `BALR 12,0` and `USING *,12`
         DC    V(NINELETTER)
*! 18 Error: `NINELETTER` is known outside the assembly, so it may have only 8 characters
         DC    (LATER)C'A'
*! 17 Error: `LATER` is not defined
*!    a symbol that decides a length or a location must be defined on an earlier line
LATER    DC    C'OPEN
*! 17 Error: this string has no closing apostrophe
*!    a statement ends at column 71; to go on, mark column 72 and resume in column 16
         CCW   256,P,0,65536
*= 000018     0000000000000000
*! 16 Error: the command code must be from 0 to 255, but this is 256
*! 24 Error: the count must be from 0 to 65535, but this is 65536
         CNOP  1,4
*! 16 Error: CNOP takes 0,4 or 2,4 or 0,8 or 2,8 or 4,8 or 6,8
         END
*: 1 Section 'P' at 000000 for 20
*: AL3 1:000019 +1
