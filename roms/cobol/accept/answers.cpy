* What the routines of ACCEPT return in register 0, negated, if not the
* length of a text. crates/cobol/src/program/exchange.rs has the same.
ONCARD   EQU   1                   the text came from a card
FAILED   EQU   2                   there is none, or it cannot be used
