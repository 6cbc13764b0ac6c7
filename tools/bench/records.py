#!/usr/bin/env python3
"""Times `s360 records` on a mixed record of text, zoned, packed and binary fields.

Usage: tools/bench/records.py PATH/TO/s360 [MEGABYTES]
"""

import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

COPYBOOK = """\
       01  CUSTOMER.
           05  ACCOUNT     PIC 9(10).
           05  SURNAME     PIC X(24).
           05  FORENAME    PIC X(16).
           05  STREET      PIC X(30).
           05  CITY        PIC X(20).
           05  REGION      PIC XX.
           05  OPENED      PIC 9(8).
           05  BALANCE     PIC S9(9)V99 COMP-3.
           05  RATE        PIC SV9(5) COMP-3.
           05  ORDERS      PIC S9(4) COMP.
           05  POINTS      PIC S9(9) COMP.
           05  QUARTER     PIC S9(7)V99 COMP-3 OCCURS 4.
           05  GRADE       PIC X.
           05  FILLER      PIC X(4).
"""
HEADER = (
    "ACCOUNT,SURNAME,FORENAME,STREET,CITY,REGION,OPENED,BALANCE,RATE,ORDERS,POINTS,"
    "QUARTER(1),QUARTER(2),QUARTER(3),QUARTER(4),GRADE"
)
RUNS = 3


def row(dice: random.Random) -> str:
    def text(longest: int) -> str:
        return "".join(dice.choices("ABCDEFGHIJKLMNOPQRSTUVWXYZ", k=dice.randint(longest // 3 + 1, longest)))

    def money() -> str:
        return f"{dice.randint(-99999, 9999999) / 100:.2f}"

    values = [dice.randrange(10**10), *map(text, (24, 16, 30, 20, 2)), dice.randint(19000101, 19661231), money()]
    values += [f"0.{dice.randrange(10**5):05}", dice.randrange(10**4), dice.randrange(10**7)]
    return ",".join(map(str, [*values, money(), money(), money(), money(), text(1)]))


def processor_seconds(command: list[str], folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    s360 = [str(Path(sys.argv[1]).resolve()), "records"]
    megabytes = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    with tempfile.TemporaryDirectory() as name:
        folder, dice = Path(name), random.Random(360)
        (folder / "c.cpy").write_text(COPYBOOK)
        (folder / "c.csv").write_text("\n".join([HEADER, *(row(dice) for _ in range(10_000))]))
        piece = subprocess.check_output([*s360, "encode", "-l", "c.cpy", "c.csv"], cwd=folder)
        with (folder / "c.dat").open("wb") as data:
            size = sum(data.write(piece) for _ in range(1 + megabytes * 10**6 // len(piece)))
        for action in ("decode --format csv", "decode --format json", "check"):
            command = [*s360, *action.split(), "-l", "c.cpy", "c.dat"]
            seconds = min(processor_seconds(command, folder) for _ in range(RUNS))
            print(f"{action:22}{size / seconds / 1e6:5.0f} MB a second")


if __name__ == "__main__":
    main()
