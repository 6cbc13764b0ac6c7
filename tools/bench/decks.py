"""Programs that only compute, here and on Hercules."""
import shutil
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from hercules import Hercules
from measure import ROOT, Bench, Run, comparison, expect


def compare(bench: Bench) -> Iterator[str]:
    ratios = []
    for deck in sorted((ROOT / "tools/bench/decks").glob("*.deck")):
        shutil.copyfile(deck, bench.folder / "cards.deck")
        ours, theirs = bench.best(partial(on_s360, bench, deck), partial(on_hercules, bench, deck))
        ratios.append(theirs.seconds / ours.seconds)
        yield f"{deck.stem:8} {comparison(ours, 'Hercules', theirs)}"
    yield f"geometric mean {statistics.geometric_mean(ratios):.2f}"


def on_s360(bench: Bench, deck: Path) -> Run:
    run = bench.s360("boot", "--ipl=00C", "--attach=00C=2540R:cards.deck", "--attach=00E=1403:print.txt")
    check_printout(bench, deck)
    return run


def on_hercules(bench: Bench, deck: Path) -> Run:
    with Hercules(bench.folder, ["000C 3505 cards.deck ebcdic eof"]) as hercules:
        run = hercules.timed("ipl 00c", "Disabled wait state")
    check_printout(bench, deck)
    return run


def check_printout(bench: Bench, deck: Path) -> None:
    printout = bench.folder / "print.txt"
    expect(printout.read_text().strip() == deck.with_suffix(".out").read_text().strip(), f"{deck.stem}: wrong checksum")
    printout.unlink()
