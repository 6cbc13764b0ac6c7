#!/usr/bin/env python3
"""Make a picture of s360 on a terminal, as the README and the manual show.

    screenshot.py OUT.png [--size 140x42] [--step TEXT KEYS]... -- COMMAND...

Each step waits until the screen has TEXT, and then types KEYS, where \\r is Enter. The picture is taken
after the last. Needs tmux, rsvg-convert and the font DejaVu Sans Mono.
"""

import argparse
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path

WIDTH, HEIGHT, MARGIN = 10, 20, 14
INK, GROUND = "#d0d0d0", "#1c1c1c"
PATIENCE = 300
# Each as left, top, right and bottom, in halves of a cell. A font would leave gaps between them.
BLOCKS = {"▀": (0, 0, 2, 1), "▌": (0, 0, 1, 2), "▘": (0, 0, 1, 1), "▖": (0, 1, 1, 2)}
LINES = {
    "─": "M0 10h10", "│": "M5 0v20", "╴": "M0 10h5", "╶": "M5 10h5", "╌": "M1 10h3m2 0h3",
    "╭": "M10 10q-5 0-5 5v5", "╮": "M0 10q5 0 5 5v5", "╰": "M10 10q-5 0-5-5v-5", "╯": "M0 10q5 0 5-5v-5",
}  # fmt: skip
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


@dataclass(frozen=True)
class Pen:
    ink: str = INK
    ground: str = GROUND
    bold: bool = False
    reversed: bool = False


def colour(index: int) -> str:
    """One of a terminal's colours from 16 to 255."""
    if index >= 232:
        levels = [8 + 10 * (index - 232)] * 3
    else:
        steps = [(index - 16) // place % 6 for place in (36, 6, 1)]
        levels = [55 + 40 * step if step else 0 for step in steps]
    return "#" + "".join(f"{level:02x}" for level in levels)


def restyled(pen: Pen, parameters: str) -> Pen:
    codes = (int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code in (38, 48):
            _, chosen = next(codes), colour(next(codes))
            pen = replace(pen, ink=chosen) if code == 38 else replace(pen, ground=chosen)
        else:
            pen = {
                0: Pen(),
                1: replace(pen, bold=True),
                7: replace(pen, reversed=True),
                22: replace(pen, bold=False),
                27: replace(pen, reversed=False),
                39: replace(pen, ink=INK),
                49: replace(pen, ground=GROUND),
            }.get(code, pen)
    return pen


def cells(screen: str) -> Iterator[tuple[int, int, str, Pen]]:
    pen = Pen()
    for row, line in enumerate(screen.split("\n")):
        column = 0
        for parameters, character in re.findall(r"\x1b\[([0-9;]*)m|(.)", line):
            if character:
                yield column, row, character, pen
                column += 1
            else:
                pen = restyled(pen, parameters)


def glyph(character: str, ink: str, bold: bool) -> str:
    if character in BLOCKS:
        left, top, right, bottom = BLOCKS[character]
        size = f'width="{(right - left) * 5}" height="{(bottom - top) * 10 - 2}"'
        return f'<rect x="{left * 5}" y="{top * 10 + 1}" {size} fill="{ink}"/>'
    if character in LINES:
        return f'<path d="{LINES[character]}" stroke="{ink}" fill="none" stroke-width="1.4"/>'
    if "⠀" <= character <= "⣿":
        dots = (dot for bit, dot in enumerate(BRAILLE) if ord(character) >> bit & 1)
        return "".join(f'<circle cx="{2.5 + 5 * x}" cy="{2.5 + 5 * y}" r="1.9" fill="{ink}"/>' for x, y in dots)
    weight = "bold" if bold else "normal"
    return f'<text y="15.5" fill="{ink}" font-weight="{weight}">{escape(character)}</text>'


def drawing(screen: str, columns: int, rows: int) -> str:
    grounds, glyphs = [], []
    for column, row, character, pen in cells(screen):
        ink, ground = (pen.ground, pen.ink) if pen.reversed else (pen.ink, pen.ground)
        x, y = MARGIN + WIDTH * column, MARGIN + HEIGHT * row
        grounds.append(f'<rect x="{x}" y="{y}" width="{WIDTH}" height="{HEIGHT}" fill="{ground}"/>')
        if character != " ":
            glyphs.append(f'<g transform="translate({x} {y})">{glyph(character, ink, pen.bold)}</g>')
    size = f'width="{WIDTH * columns + 2 * MARGIN}" height="{HEIGHT * rows + 2 * MARGIN}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans Mono" font-size="16.6">'
        f'<rect {size} rx="10" fill="{GROUND}"/>{"".join(grounds + glyphs)}</svg>'
    )


def capture(command: list[str], columns: int, rows: int, steps: list[list[str]]) -> str:
    with tempfile.TemporaryDirectory() as folder:

        def tmux(*words: str) -> str:
            return subprocess.check_output(["tmux", "-u", "-S", f"{folder}/socket", *words], text=True)

        tmux("-f", "/dev/null", "new-session", "-d", "-x", str(columns), "-y", str(rows), *command)
        try:
            for text, keys in steps:
                deadline = time.monotonic() + PATIENCE
                while text not in (screen := tmux("capture-pane", "-p")):
                    if time.monotonic() > deadline:
                        raise SystemExit(f"the screen never had {text!r}:\n{screen}")
                    time.sleep(0.05)
                if keys:
                    tmux("send-keys", "-l", keys.replace("\\r", "\r"))
            return tmux("capture-pane", "-p", "-e", "-N")
        finally:
            tmux("kill-server")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("picture", type=Path)
    parser.add_argument("--size", default="140x42")
    parser.add_argument("--step", nargs=2, action="append", default=[])
    parser.add_argument("command", nargs="+")
    options = parser.parse_args()
    columns, rows = map(int, options.size.split("x"))
    svg = drawing(capture(options.command, columns, rows, options.step), columns, rows)
    subprocess.run(["rsvg-convert", "-o", options.picture], input=svg, text=True, check=True)


if __name__ == "__main__":
    main()
