#!/usr/bin/env python3
"""`porism discover` on bundled examples, beside Singular's `eliminate` and `factorize`.

    cargo build --release && python3 benches/discover.py

Singular gets the coordinates that a person would choose, and finds candidates only: it does not say which factors
real figures satisfy. Each relation of Porism must divide its eliminant. Times are CPU time of the whole process,
start-up included, and the least of several runs for the quick ones. Prints a Markdown table.
"""
import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def cyclic(sides, power):
    """A polygon with a vertex at the origin, on a circle through it. Its sides, or their squares, and its area."""
    points = [("0", "0")] + [(f"x{k}", f"y{k}" if k > 1 else "0") for k in range(1, len(sides))]
    edges = list(zip(points, points[1:] + points[:1]))
    equations = [f"{x}^2 + {y}^2 - u*{x} - v*{y}" for x, y in points[1:]]
    equations += [f"{side}^{power} - ({x} - {p})^2 - ({y} - {q})^2" for side, ((x, y), (p, q)) in zip(sides, edges)]
    equations.append("2*s - (" + " + ".join(f"{x}*{q} - {y}*{p}" for (x, y), (p, q) in edges) + ")")
    return ["u", "v"] + [name for point in points for name in point if name != "0"], ["s", *sides], equations


# The title, the example, and for Singular the variables to eliminate, those to keep, and the equations.
CASES = [
    ("Heron", "heron", (["x", "y"], list("sabc"), ["b^2 - x^2 - y^2", "a^2 - (x - c)^2 - y^2", "2*s - c*y"])),
    # The incircle is centred at (0, r), and touches AB at the origin, between A = (-u, 0) and B = (v, 0).
    ("Poncelet", "poncelet", (list("wxypquv"), list("dRr"), [
        "y*(u^2 - r^2) - 2*u*r*(x + u)", "y*(v^2 - r^2) - 2*v*r*(v - x)", "2*p - v + u",
        "R^2 - (p + u)^2 - q^2", "R^2 - (p - x)^2 - (q - y)^2", "d^2 - p^2 - (q - r)^2", "1 - w*y*(u + v)"])),
    ("Brahmagupta, convex and crossed", "brahmagupta", cyclic("abcd", 2)),
    ("area of the cyclic pentagon", "cyclic_pentagon", cyclic("abcde", 1)),
    ("facts on 20 points", "triangle_facts", None),
]


def run(command, text, limit):
    """The output, CPU seconds and peak MiB. The output is None if the limit, in CPU seconds, ends the run."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output, \
            tempfile.NamedTemporaryFile("r") as peak:
        source.write(text)
        source.seek(0)
        # A child's peak starts from its parent's, so the small GNU time stands between Python and the command.
        timed = ["time", "--format", "%M", "--output", peak.name, "prlimit", f"--cpu={limit}", *command]
        child = subprocess.Popen(timed, stdin=source, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        output.seek(0)
        return None if status else output.read(), usage.ru_utime + usage.ru_stime, int(peak.read().split()[-1]) / 1024


def measure(command, text, limit):
    first = run(command, text, limit)
    again = [run(command, text, limit) for _ in range(9 if first[1] < 1 else 0)]
    return min([first, *again], key=lambda result: result[1])


def duration(seconds):
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def singular(system, relations, limit):
    dropped, kept, equations = system
    script = f"""ring base = 0, ({", ".join(dropped + kept)}), dp;
        ideal found = eliminate(ideal({", ".join(equations)}), {"*".join(dropped)});
        size(factorize(found[1], 1));\n"""
    output, seconds, peak = measure(["Singular", "-q"], script + "quit;", limit)
    if output is None:
        return f"stopped after {duration(seconds)} | {peak:.0f} | "
    checks = "".join(f"found[1] != 0 and reduce(found[1], std(ideal({relation}))) == 0;\n" for relation in relations)
    if run(["Singular", "-q"], script + checks + "quit;", limit)[0] != output + "1\n" * len(relations):
        sys.exit(f"Singular disagrees with {relations}")
    return f"{duration(seconds)} | {peak:.0f} | {output.strip()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default=str(Path(__file__).resolve().parent.parent / "target/release/porism"))
    parser.add_argument("--limit", type=int, default=100, help="CPU seconds for one run of Singular")
    options = parser.parse_args()
    for tool in ["time", "prlimit", "Singular"]:
        if not shutil.which(tool):
            sys.exit(f"{tool} is needed (Debian: apt-get install time util-linux singular)")

    print("| query | answer | Porism | MiB | Singular | MiB | its factors |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: |")
    for title, example, system in CASES:
        text = subprocess.check_output([options.bin, "examples", example], text=True)
        output, seconds, peak = measure([options.bin, "discover", "--json", "--timeout", "600", "-"], text, 600)
        if output is None:
            sys.exit(f"{title} is not answered")
        record = json.loads(output)
        if system:
            answer = " and ".join(f"{details['terms']:,}" for details in record["details"]) + " terms"
            peer = singular(system, record["relations"], options.limit)
        else:
            answer, peer = f"{len(record['facts'])} facts", " | | "
        print(f"| {title} | {answer} | {duration(seconds)} | {peak:.0f} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
