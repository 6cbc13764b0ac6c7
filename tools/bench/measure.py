"""Running a command, and what it cost."""
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Failure(Exception):
    """A run that did not end properly, or gave the wrong result."""


@dataclass(frozen=True, order=True)
class Run:
    """Runs are ordered by their time on the wall clock. Processor time well below that means a busy host."""

    seconds: float
    processor_seconds: float
    megabytes: float = 0
    output: str = field(default="", compare=False)
    errors: str = field(default="", compare=False)

    def __str__(self) -> str:
        return f"{self.seconds:6.3f} s (processor {self.processor_seconds:.3f})"


@dataclass(frozen=True)
class Bench:
    binary: Path
    runs: int
    folder: Path
    tos_tape: Path | None
    tos_job: Path | None

    def command(self, *words: str | Path) -> Run:
        """Time a whole process, in the scratch folder."""
        output, errors = self.folder / "stdout", self.folder / "stderr"
        with output.open("wb") as stdout, errors.open("wb") as stderr:
            start = time.perf_counter()
            process = subprocess.Popen(words, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
            _, process.returncode, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        if process.returncode:
            raise Failure(f"{' '.join(map(str, words[:3]))}: {errors.read_text()[-600:]}")
        processor_seconds = usage.ru_utime + usage.ru_stime
        return Run(seconds, processor_seconds, usage.ru_maxrss / 1024, output.read_text(), errors.read_text())

    def s360(self, *arguments: str | Path) -> Run:
        return self.command(self.binary, *arguments)

    def best(self, *rivals: Callable[[], Run]) -> list[Run]:
        """The best run of each. They take turns, so that a change in the host's load meets them all."""
        rounds = [[rival() for rival in rivals] for _ in range(self.runs)]
        return [min(runs) for runs in zip(*rounds)]


def expect(condition: bool, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def comparison(ours: Run, rival: str, theirs: Run) -> str:
    return f"s360 {ours}  {rival} {theirs}  {theirs.seconds / ours.seconds:5.2f} times as fast"
