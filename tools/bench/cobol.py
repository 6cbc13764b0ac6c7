"""Compiling and running COBOL."""
import struct
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from pathlib import Path

from measure import ROOT, Bench, Run, comparison, expect

RECORDS = 1_000_000
BLOCKING = 10
AWS_HEADER = struct.Struct("<HHBx")
AWS_BLOCK, AWS_MARK = 0xA0, 0x40

# A program is any number of these two parts, with # standing for their number. Both dialects read them alike.
DATA = """\
01  ACCOUNT-#.
    02  NAME-#    PICTURE X(12) VALUE 'ACCOUNT #'.
    02  BALANCE-# PICTURE S9(7)V99 COMPUTATIONAL-3
                  VALUE #.25.
    02  RATE-#    PICTURE V999 VALUE .045.
    02  MONTH-#   PICTURE S9(4) COMPUTATIONAL.
    02  SHOWN-#   PICTURE $$,$$$,$$9.99-.
"""
PROCEDURE = """\
BEGIN-#.
    PERFORM ACCRUE-# VARYING MONTH-# FROM 1 BY 1
        UNTIL MONTH-# IS GREATER THAN 12.
    MOVE BALANCE-# TO SHOWN-#.
    DISPLAY NAME-# SHOWN-#.
    GO TO END-#.
ACCRUE-#.
    COMPUTE BALANCE-# ROUNDED = BALANCE-#
        + BALANCE-# * RATE-#.
    IF BALANCE-# IS LESS THAN 5 AND MONTH-# IS NOT ZERO
        ADD 10 TO BALANCE-#
    ELSE SUBTRACT 1.50 FROM BALANCE-#.
END-#.
    MOVE SPACES TO NAME-#.
"""


def write_program(path: Path, lines: int, dialect: str) -> Path:
    """A program of about so many lines."""
    numbers = [str(number) for number in range(1, lines // (DATA + PROCEDURE).count("\n") + 1)]
    name = "'SAVINGS'" if dialect == "dos" else "SAVINGS"
    text = f"IDENTIFICATION DIVISION.\nPROGRAM-ID. {name}.\nENVIRONMENT DIVISION.\n"
    text += "DATA DIVISION.\nWORKING-STORAGE SECTION.\n" + "".join(DATA.replace("#", number) for number in numbers)
    text += "PROCEDURE DIVISION.\n" + "".join(PROCEDURE.replace("#", number) for number in numbers) + "    STOP RUN.\n"
    path.write_text("".join(f"{'':7}{line}\n" for line in text.splitlines()))
    return path


def start(bench: Bench) -> Iterator[str]:
    """From a source of 200 lines to its printout."""
    source = write_program(bench.folder / "savings.cob", 200, "cobol85")

    def gnucobol() -> Run:
        built, ran = bench.command("cobc", "-x", source), bench.command(bench.folder / "savings")
        return Run(built.seconds + ran.seconds, built.processor_seconds + ran.processor_seconds, output=ran.output)

    ours, theirs = bench.best(lambda: bench.s360("run", source), gnucobol)
    expect(ours.output.split() == theirs.output.split(), "the printouts differ")
    yield comparison(ours, "GnuCOBOL", theirs)


def compile_rate(bench: Bench) -> Iterator[str]:
    for dialect in ["dos", "cobol85"]:
        for lines in [5_000, 50_000]:
            source = write_program(bench.folder / "savings.cob", lines, dialect)
            run = min(bench.s360("compile", source, "-o", "savings.obj") for _ in range(bench.runs))
            yield f"{dialect:8}{lines:6} lines {run}  {lines / run.seconds:7.0f} lines a second  {run.megabytes:.0f} MB"


def copy(bench: Bench) -> Iterator[str]:
    """A million records from tape to tape."""
    old, new = bench.folder / "old.aws", bench.folder / "new.aws"
    write_tape(old, blocks())

    def once() -> Run:
        new.unlink(missing_ok=True)
        return bench.s360("run", ROOT / "tools/bench/copy.cob", f"--assign=SYS004={old}", f"--assign=SYS005={new}")

    [run] = bench.best(once)
    expect(all(left == right for left, right in zip_longest(read_tape(new), blocks())), "the copy differs")
    yield f"{run}  {run.megabytes:.0f} MB"


def files(bench: Bench) -> Iterator[str]:
    """An indexed file of 100,000 records, and a sort of a million."""
    for name, records in [("indexed", 100_000), ("sort", RECORDS)]:
        run = min(bench.s360("run", ROOT / f"tools/bench/{name}.cob") for _ in range(bench.runs))
        expect(run.output.split()[0] == str(records), f"{name}: the records are not in order")
        yield f"{name:8}{run}  {run.megabytes:.0f} MB"


def blocks() -> Iterator[bytes]:
    for first in range(0, RECORDS, BLOCKING):
        yield "".join(f"{number:<80}" for number in range(first, first + BLOCKING)).encode("cp037")


def write_tape(path: Path, file: Iterable[bytes]) -> None:
    """An empty block stands for a tape mark."""
    with path.open("wb") as tape:
        previous = 0
        for block in file:
            tape.write(AWS_HEADER.pack(len(block), previous, AWS_BLOCK if block else AWS_MARK) + block)
            previous = len(block)
        tape.write(AWS_HEADER.pack(0, previous, AWS_MARK) + AWS_HEADER.pack(0, 0, AWS_MARK))


def read_tape(path: Path) -> Iterator[bytes]:
    """The blocks, without the tape marks."""
    with path.open("rb") as tape:
        while header := tape.read(AWS_HEADER.size):
            if block := tape.read(AWS_HEADER.unpack(header)[0]):
                yield block
