* EXPRESSIONS, ADDRESS CONSTANTS AND CHANNEL COMMAND WORDS.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
P        START X'100'
         USING P,12
         EXTRN EX
W        DC    F'1'
*= 000100     00000001
H        DS    3H
INSIDE   EQU   H+2
         DC    A(P-1)
*= 00010C     000000FF
         DC    A(0-1)
*= 000110     FFFFFFFF
         DC    AL2(0-2)
*= 000114     FFFE
         DC    Y(H)
*= 000116     0104
         DC    A(C'ABC')
*= 000118     00C1C2C3
         DC    A(C'''')
*= 00011C     0000007D
         DC    A(C')')
*= 000120     0000005D
         DC    A(EX+4)
*= 000124     00000004
         DC    A(EX-P)
*= 000128     FFFFFF00
         DC    A(P+P)
*= 00012C     00000200
         DC    A(EX-EX)
*= 000130     00000000
         DC    A((H-W)*2)
*= 000134     00000008
         DC    A(5/0)
*= 000138     00000000
         DC    A(7/2*2)
*= 00013C     00000006
         DC    A((0-7)/2)
*= 000140     FFFFFFFD
         DC    A(L'H,L'INSIDE,L'P)
*= 000144     000000020000000200000001
         DC    A(*,*)
*= 000150     0000015000000154
         DC    3AL1(*-P)
*= 000158     58595A
         DC    V(EX)
*= 00015C     00000000
         DC    VL3(OTHER)
*= 000160     000000
         DC    0V(UNUSED)
         DC    S(H)
*= 000164     C004
         DC    S(5(3))
*= 000166     3005
         DC    2S(*)
*= 000168     C068C06A
         CCW   1,W,X'60',80
*= 000170     0100010060000050
         CCW   8,*,0,L'*
*= 000178     0800017800000008
         END   W
*: 1 Section 'P' at 000100 for 80
*: 2 External 'EX' at 000000 for 0
*: 3 External 'OTHER' at 000000 for 0
*: AL4 1:00010C +1
*: AL2 1:000116 +1
*: AL4 1:000124 +2
*: AL4 1:000128 +2
*: AL4 1:000128 -1
*: AL4 1:00012C +1
*: AL4 1:00012C +1
*: AL4 1:000150 +1
*: AL4 1:000154 +1
*: VL4 1:00015C +2
*: VL3 1:000160 +3
*: AL3 1:000171 +1
*: AL3 1:000179 +1
*: start 1:000100
