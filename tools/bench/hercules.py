"""Timing a guest on Hercules, from its IPL to a line in the log."""
import os
import subprocess
import threading
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from measure import Failure, Run

PATIENCE = 120
# Left to itself, Hercules runs its processor at a low priority and interrupts it 20,000 times a second.
MACHINE = ["ARCHMODE S/370", "MAINSIZE 2", "NUMCPU 1", "CODEPAGE 819/037", "OSTAILOR QUIET"]
MACHINE += ["CPUPRIO 0", "DEVPRIO 0", "TODPRIO 0", "TIMERINT 10000", "001F 1052-C /", "000E 1403 print.txt"]


class Hercules:
    def __init__(self, folder: Path, devices: Iterable[str]) -> None:
        (folder / "machine.cnf").write_text("".join(f"{line}\n" for line in [*MACHINE, *devices]))
        self.process = subprocess.Popen(
            ["hercules", "-f", "machine.cnf", "EXTERNALGUI"], cwd=folder, encoding="latin-1", bufsize=1,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        )
        self.watchdog = threading.Timer(PATIENCE, self.process.kill)

    def __enter__(self) -> Self:
        self.watchdog.start()
        self.ask("psw", "PSW=")
        return self

    def __exit__(self, *_: object) -> None:
        self.watchdog.cancel()
        self.process.kill()
        self.process.communicate()

    def say(self, command: str) -> None:
        print(command, file=self.process.stdin)

    def ask(self, command: str, *answers: str) -> str:
        """Give a command, and wait for a line that holds one of the answers."""
        self.say(command)
        for line in self.process.stdout or []:
            if any(answer in line for answer in answers):
                return line
        raise Failure(f"Hercules did not answer {command}")

    def timed(self, command: str, answer: str) -> Run:
        """Hercules rejects an IPL until its processor has settled."""
        while True:
            time.sleep(0.05)
            start, used = time.perf_counter(), self.processor_seconds()
            if answer in self.ask(command, answer, "rejected"):
                return Run(time.perf_counter() - start, self.processor_seconds() - used)

    def processor_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
