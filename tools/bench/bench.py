#!/usr/bin/env python3
"""Measure s360. docs/speed.md has the figures, and says what each benchmark needs.

    tools/bench/bench.py [--s360 BINARY] [--runs N] [--tos TAPE.tap] [--tos-job DEMO.jcl] [BENCHMARK...]

Without a benchmark's name, it runs all that it has the files for.
"""
import argparse
import sys
import tempfile
from pathlib import Path

import cobol
import decks
import tos
from measure import ROOT, Bench, Failure

BENCHMARKS = {
    "decks": decks.compare,
    "start": cobol.start,
    "compile": cobol.compile_rate,
    "copy": cobol.copy,
    "files": cobol.files,
    "tos": tos.compare,
    "code": tos.compare_code,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="BENCHMARK", help=", ".join(BENCHMARKS))
    parser.add_argument("--s360", type=absolute, default=ROOT / "target/release/s360")
    parser.add_argument("--runs", type=int, default=3, help="each time is the best of so many")
    parser.add_argument("--tos", type=absolute, help="IBM's TOS/360 system tape, in SIMH format")
    parser.add_argument("--tos-job", type=absolute, help="its COBOL demo")
    args = parser.parse_args()
    lacking = {"tos": not (args.tos and args.tos_job), "code": not args.tos}
    names = args.names or [name for name in BENCHMARKS if not lacking.get(name)]
    for name in names:
        if name not in BENCHMARKS or lacking.get(name):
            parser.error(f"{name} needs IBM's files" if name in BENCHMARKS else f"there is no benchmark {name}")
    status = 0
    for name in names:
        print(f"{name}:", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            try:
                for line in BENCHMARKS[name](Bench(args.s360, args.runs, Path(folder), args.tos, args.tos_job)):
                    print(f"  {line}", flush=True)
            except (Failure, OSError) as error:
                print(f"  FAILED: {error}")
                status = 1
    return status


def absolute(path: str) -> Path:
    return Path(path).resolve()


if __name__ == "__main__":
    sys.exit(main())
