       >>SOURCE FORMAT FREE
*> The OPTIONS paragraph gives plain ROUNDED its mode.
identification division. program-id. bankers.
options. default rounded mode is nearest-even.
data division. working-storage section.
01 half pic 9v9 value 2.5.
01 plain pic 9.
01 named-mode pic 9.
procedure division.
    compute plain rounded named-mode rounded mode away-from-zero = half
    display plain " " named-mode
    stop run.
