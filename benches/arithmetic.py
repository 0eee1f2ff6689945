#!/usr/bin/env python3
"""Gcds, factors and resultants of seeded random polynomials, beside Singular.

    cargo build --release && python3 benches/arithmetic.py

Each program reads the same unexpanded products, so a time is that of a whole run: multiplying, the operation and
printing. The results must agree in their sizes. Prints a Markdown table of CPU seconds.
"""
import argparse
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# The operation, and the variables, degree, terms and coefficient bits of each of a, b and c.
CASES = [
    ("gcd", 4, 15, 3000, 20),
    ("gcd", 8, 10, 400, 20),
    ("gcd", 30, 5, 100, 20),
    ("factor", 1, 60, 60, 30),
    ("factor", 2, 20, 150, 8),
    ("factor", 5, 8, 200, 8),
    ("resultant", 2, 20, 200, 8),
    ("resultant", 4, 6, 60, 8),
]
# Its name in the table, our arguments, and Singular's expression.
OPERATIONS = {
    "gcd": ("gcd(a·b, a·c)", "{a}*{b}, {a}*{c}", "gcd(a*b, a*c)"),
    "factor": ("factor a·b·c", "{a}*{b}*{c}", "factorize(a*b*c, 1)"),
    "resultant": ("resultant of a, b", "{a}, {b}", "resultant(a, b, x0)"),
}


def polynomial(rng, variables, degree, terms, bits):
    """A sum of terms that are drawn evenly from the monomials of at most this degree."""
    def term():
        bars = sorted(rng.sample(range(variables + degree), variables))
        powers = [bar - before - 1 for before, bar in zip([-1] + bars, bars)]
        monomial = "".join(f"*x{i}^{power}" for i, power in enumerate(powers) if power)
        return f"{rng.choice('+-')}{rng.randrange(1, 1 << bits)}{monomial}"
    return "(1" + "".join(term() for _ in range(terms)) + ")"


def measure(command, limit):
    """CPU seconds and the output, or None past the limit."""
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(["timeout", str(limit), *command], stdin=subprocess.DEVNULL, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) == 124:
            return None
        if status:
            sys.exit(f"{command[0]} failed")
        output.seek(0)
        return usage.ru_utime + usage.ru_stime, output.read()


def sizes(polynomials):
    return sorted(len(re.findall(r"[^+-]+", text)) for text in polynomials)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default=str(Path(__file__).resolve().parent.parent / "target/release/porism"))
    parser.add_argument("--timeout", type=int, default=60, help="seconds for each run")
    options = parser.parse_args()
    if not shutil.which("Singular"):
        sys.exit("Singular is needed (Debian: apt-get install singular-ui)")

    print("| operation | variables | degree | terms | bits | Porism s | Singular s |\n| --- |" + " ---: |" * 6)
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder) / "input.ms", Path(folder) / "input.sing"
        for operation, *shape in CASES:
            rng, (label, arguments, expression) = random.Random(1), OPERATIONS[operation]
            a, b, c = (polynomial(rng, *shape) for _ in range(3))
            names = ",".join(f"x{i}" for i in range(shape[0]))
            ours.write_text(f"{names}\n0\n{arguments.format(a=a, b=b, c=c)}\n")
            theirs.write_text(f"ring r = 0, ({names}), lp; poly a = {a}; poly b = {b}; poly c = {c};\n"
                              f"ideal result = {expression}; string(result); quit;\n")
            flags = ["--json", "--jobs", "1", "--timeout", "0"] + (["--in", "x0"] if operation == "resultant" else [])
            runs = [measure(command, options.timeout) for command in (
                [options.bin, "algebra", operation, str(ours), *flags], ["Singular", "-q", str(theirs)])]
            if all(runs):
                record = json.loads(runs[0][1])
                found = [record[operation]] if operation in record else [
                    entry["factor"] for entry in record["factored"][0]["factors"]]
                if sizes(found) != sizes(runs[1][1].splitlines()[-1].split(",")):
                    sys.exit(f"{label}, {shape}: the results differ")
            times = [f"{run[0]:.2f}" if run else f"over {options.timeout}" for run in runs]
            print("| " + " | ".join([label, *map(str, shape), *times]) + " |", flush=True)


if __name__ == "__main__":
    main()
