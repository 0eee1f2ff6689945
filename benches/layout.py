#!/usr/bin/env python3
"""How long a drawing takes, and how often a label lies over another label, a point or a line.

    cargo build --release && python3 benches/layout.py [PATH ...]

Each PATH is a file or a folder of problems; the default is the bundled theorems and the corpus in ../shared/corpus.
The layout is measured on the SVG files, with letter widths of this script's own, so that it does not rest on what the
layout believes of itself. Prints a Markdown table, and with --list the drawings at fault.
"""
import argparse
import itertools
import json
import math
import os
import statistics
import subprocess
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = ["jgex_ag_231.txt", "imo_ag_30.txt", "olympiad.txt"]
SVG = "{http://www.w3.org/2000/svg}"
# The colours of what a label may cover: the white rim of a dot, and the members of an envelope's family.
BACKGROUND = {"#FFFFFF", "#96C8E8"}


def width(letter):
    """In ems, rounded from DejaVu Serif, which is wider than the fonts that stand in for it."""
    for letters, ems in (("′", 0.23), ("IJijlft.", 0.4), ("MWm", 1.0), ("°", 0.5), ("=−", 0.84)):
        if letter in letters:
            return ems
    return 0.8 if letter.isupper() else 0.62


def box(element):
    """Left, top, right and bottom of a run of text, whose baseline is half an ex below its y."""
    text, (x, y, size) = element.text.strip(), (float(element.get(key)) for key in ("x", "y", "font-size"))
    length, baseline = size * sum(map(width, text)), y + 0.26 * size
    left = x - length if element.get("text-anchor") == "end" else x
    ascent = 0.53 if all(letter in "acegmnopqrsuvwxyzαγω" for letter in text) else 0.73
    descent = -0.45 if "′" in text else 0.2 if any(letter in "JQfgjpqyβγ" for letter in text) else 0
    return left, baseline - ascent * size, left + length, baseline + descent * size


def read(path):
    """The labels, each a list of boxes; the dots; and points along the lines, a pixel apart."""
    root = ElementTree.parse(path).getroot()
    pixel = float(root.get("viewBox").split()[2]) / float(root.get("width"))
    labels, dots, ink, last = [], [], [], ""
    for element in root:
        if element.tag == SVG + "text":
            text = element.text.strip()
            if element.get("text-anchor") == "end" and "=" not in (text, last):
                labels.append([])
            labels[-1].append(box(element))
            last = text
        elif element.tag == SVG + "circle" and element.get("stroke") not in BACKGROUND:
            x, y, radius = (float(element.get(key)) for key in ("cx", "cy", "r"))
            if element.get("fill") == "none":
                turns = (step * pixel / radius for step in range(int(math.tau * radius / pixel)))
                ink += [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
            elif element.get("fill") not in BACKGROUND:
                dots.append((x, y, radius))
        elif element.tag == SVG + "polyline" and element.get("stroke") not in BACKGROUND:
            points = [tuple(map(float, pair.split(","))) for pair in element.get("points").split()]
            for (x, y), (u, v) in zip(points, points[1:]):
                steps = int(math.hypot(u - x, v - y) / pixel) + 1
                ink += [(x + (u - x) * step / steps, y + (v - y) * step / steps) for step in range(steps)]
    return labels, dots, ink


def measure(path):
    """Whether a label lies over a label or a point; the number of labels; and how many of them a line crosses."""
    labels, dots, ink = read(path)
    pairs = (pair for two in itertools.combinations(labels, 2) for pair in itertools.product(*two))
    on_label = any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in pairs)
    on_point = any(
        math.hypot(max(left - x, 0, x - right), max(top - y, 0, y - bottom)) < radius
        for label in labels for left, top, right, bottom in label for x, y, radius in dots
    )
    crossed = sum(
        any(left < x < right and top < y < bottom for left, top, right, bottom in label for x, y in ink)
        for label in labels
    )
    return on_label or on_point, len(labels), crossed


def row(binary, name, paths, listed):
    with tempfile.TemporaryDirectory() as folder:
        command = [binary, "draw", "--json", "--jobs", "1", "-o", folder, *map(str, paths)]
        before = sum(os.times()[2:4])
        output = subprocess.run(command, capture_output=True, text=True).stdout
        cpu = sum(os.times()[2:4]) - before
        records = [json.loads(line) for line in output.splitlines()]
        drawn = [record for record in records if record["status"] == "drawn"]
        measures = [measure(record["path"]) for record in drawn]
    if not drawn:
        raise SystemExit(f"nothing was drawn of {name}")
    times = [1000 * record["seconds"] for record in drawn]
    faulty, labels, crossed = map(sum, zip(*measures))
    cells = [
        name, len(records), len(drawn), sum(not record["notes"] for record in drawn),
        f"{statistics.median(times):.0f}", f"{1000 * cpu / len(records):.0f}",
        f"{(len(drawn) - faulty) / len(records):.1%}", f"{1 - crossed / labels:.1%}",
    ]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    for record, (overlap, _, lines) in zip(drawn, measures):
        if listed and (overlap or lines):
            print(f"    {record['problem']}: {'an overlap, ' * overlap}{lines} crossed")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", metavar="PATH", nargs="*", type=Path)
    parser.add_argument("--bin", default=str(ROOT / "target/release/porism"))
    parser.add_argument("--corpus", type=Path, default=ROOT.parent / "shared/corpus")
    parser.add_argument("--list", action="store_true", help="name each drawing with an overlap or a crossed label")
    options = parser.parse_args()
    corpus = [options.corpus / name for name in CORPUS]
    sets = [(path.name, [path]) for path in options.paths] or [("bundled", [ROOT / "theorems"]), ("corpus", corpus)]
    print("| problems | count | drawn | goals hold | median ms | mean CPU ms | no overlap | labels off lines |")
    print("| --- |" + " ---: |" * 7)
    for name, paths in sets:
        if all(map(os.path.exists, paths)):
            row(options.bin, name, paths, options.list)
        else:
            print(f"| {name} | not found: {paths[0]} |")


if __name__ == "__main__":
    main()
