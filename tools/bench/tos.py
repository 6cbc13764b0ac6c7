"""IBM's TOS/360 as a guest, and its COBOL compiler as a rival."""
import re
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from cobol import write_tape
from hercules import Hercules
from measure import ROOT, Bench, Run, comparison, expect

DRIVES = range(181, 188)
SET_DATE = "set date=01/01/75,clock=00/00/00"
HERCULES_READS = "HHC1C001A"
READER_EMPTY = "1C00A"
EMPTY_PROGRAM = ["IDENTIFICATION DIVISION.", "PROGRAM-ID. 'EMPTY'.", "ENVIRONMENT DIVISION.", "DATA DIVISION."]
EMPTY_PROGRAM += ["PROCEDURE DIVISION.", "ONLY-PARAGRAPH.", "    STOP RUN."]


def cards(*lines: str) -> bytes:
    return "".join(line[:80].ljust(80) for line in lines).encode("cp037")


def prepare(bench: Bench, job: bytes) -> None:
    (bench.folder / "job.deck").write_bytes(job)
    for drive in DRIVES:
        write_tape(bench.folder / f"{drive}.aws", [])


def printout(bench: Bench) -> str:
    text = (bench.folder / "print.txt").read_text("latin-1")
    expect("EOJ" in text and "CANCEL" not in text, f"the job did not end normally: {text[-300:]}")
    return text


def on_s360(bench: Bench, job: bytes, *options: str) -> Run:
    prepare(bench, job)
    devices = [f"180=2400:{bench.tos_tape},ro", "00C=2540R:job.deck", "00D=2540P:punch.deck", "00E=1403:print.txt"]
    devices += [f"{drive}=2400:{drive}.aws" for drive in DRIVES]
    attachments = [f"--attach={device}" for device in devices]
    run = bench.s360("boot", "--ipl=180", f"--reply={SET_DATE}", "--reply=", *attachments, *options)
    printout(bench)
    return run


def sound_blocks(tape: bytes) -> Iterator[bytes]:
    """Hercules cannot read SIMH's format, and the published tape has stale bytes after its last file."""
    at = 0
    while (length := int.from_bytes(tape[at : at + 4], "little")) < 1 << 16 and at < len(tape):
        yield tape[at + 4 : at + 4 + length]
        at += 4 + (length + length % 2 + 4 if length else 0)


def on_hercules(bench: Bench, job: bytes) -> Run:
    """Only the job is timed, from the operator's last reply."""
    prepare(bench, job)
    assert bench.tos_tape
    write_tape(bench.folder / "tos.aws", sound_blocks(bench.tos_tape.read_bytes()))
    devices = ["0180 3420 tos.aws ro", "000C 3505 job.deck ebcdic eof", "000D 3525 punch.deck ebcdic"]
    with Hercules(bench.folder, devices + [f"0{drive} 3420 {drive}.aws" for drive in DRIVES]) as hercules:
        hercules.timed("ipl 180", "ipl 180")
        time.sleep(1)
        hercules.ask("i 01f", HERCULES_READS)
        hercules.timed(f"/{SET_DATE}", HERCULES_READS)
        run = hercules.timed("/", READER_EMPTY)
    printout(bench)
    return run


def compare(bench: Bench) -> Iterator[str]:
    """TOS compiles, links and runs its COBOL demo."""
    assert bench.tos_job
    job = cards(*bench.tos_job.read_text("latin-1").upper().splitlines())
    ours, theirs = bench.best(lambda: on_s360(bench, job), lambda: on_hercules(bench, job))
    yield comparison(ours, "Hercules", theirs)


def compare_code(bench: Bench) -> Iterator[str]:
    """The Model 30's processor time for each compiler's object code, both under TOS."""

    def ours(source: Path) -> bytes:
        bench.s360("compile", source, "--with-runtime", "-o", "program.obj")
        return cards(" INCLUDE") + (bench.folder / "program.obj").read_bytes() + cards("/*")

    def ibms(source: Path) -> bytes:
        return cards("// EXEC COBOL", *source.read_text().splitlines(), "/*")

    empty = bench.folder / "empty.cob"
    empty.write_text("".join(f"{'':7}{line}\n" for line in EMPTY_PROGRAM))
    overheads = {compiler: step_seconds(bench, compiler, empty) for compiler in [ours, ibms]}
    for source in sorted((ROOT / "tests/cases/cobol").glob("program-*.cob")):
        our, their = (step_seconds(bench, compiler, source) - overhead for compiler, overhead in overheads.items())
        yield f"{source.stem:24} s360 {our:7.3f} s  IBM {their:7.3f} s  {our / their:.2f} of IBM's time"


def step_seconds(bench: Bench, compiler: Callable[[Path], bytes], source: Path) -> float:
    """The processor time that a job gains by running its program, once that is linked."""
    printers = re.findall(r"'(SYS\d{3})'\s+UNIT-RECORD\s+1403", source.read_text())
    linking = cards("// JOB BENCH", "// OPTION LINK") + compiler(source) + cards("// EXEC LNKEDT")
    linking += cards(*(f"// ASSGN {unit},X'00E'" for unit in printers))

    def seconds(*steps: str) -> float:
        statistics = on_s360(bench, linking + cards(*steps, "/&"), "--model=30", "--stats").errors
        return float(re.findall(r"^processor +(\S+)", statistics, re.MULTILINE)[0])

    return seconds("// EXEC") - seconds()
