#!/usr/bin/env python3
"""Verdicts, time and peak memory on the JGEX corpus, on one thread, beside Newclid with Yuclid.

    python3 -m venv peers && peers/bin/pip install newclid py-yuclid pyyaml
    cargo build --release && python3 benches/corpus.py --peer peers/bin/python

Prints Markdown tables. Without --peer it measures Porism alone.
"""
import argparse
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TRUE_SETS = ["imo_ag_30", "jgex_ag_231", "olympiad"]
VERDICTS = ("proved", "partly", "refuted", "unknown", "error")


def measure(command, environment=None):
    """The JSON lines that a command prints, its wall seconds, and the peak MiB of its largest process."""
    with tempfile.NamedTemporaryFile("r") as peak:
        # A child's peak starts from its parent's, so the small GNU time stands between Python and the command.
        timed = ["time", "--quiet", "--format", "%M", "--output", peak.name, *map(str, command)]
        start = time.perf_counter()
        done = subprocess.run(timed, capture_output=True, text=True, env=environment, check=False)
        seconds = time.perf_counter() - start
        if not done.stdout:
            sys.exit(f"{command[0]} printed nothing: {done.stderr}")
        return [json.loads(line) for line in done.stdout.splitlines()], seconds, int(peak.read()) / 1024


def newclid(paths, timeout):
    """Runs in the peer's Python. A problem that Newclid cannot read or build is an error."""
    from newclid import GeometricSolverBuilder
    from newclid.jgex.problem_builder import JGEXProblemBuilder

    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    for path in paths:
        lines = Path(path).read_text().splitlines()
        for text in lines[1::2]:
            start = time.perf_counter()
            signal.alarm(timeout)
            try:
                setup = JGEXProblemBuilder(rng=1).with_problem_from_txt(text).build()
                verdict = "proved" if GeometricSolverBuilder(rng=1).build(setup).run() else "unknown"
            except TimeoutError:
                verdict = "unknown"
            except Exception:
                verdict = "error"
            signal.alarm(0)
            print(json.dumps({"file": path, "verdict": verdict, "seconds": time.perf_counter() - start}), flush=True)


def rows(prover, records, peak):
    sets = {name: [record for record in records if Path(record["file"]).stem == name] for name in [*TRUE_SETS, "false"]}
    sets["the three true sets"] = [record for name in TRUE_SETS for record in sets[name]]
    for name in [*TRUE_SETS, "the three true sets", "false"]:
        if times := [record["seconds"] for record in sets[name]]:
            counts = Counter(record["verdict"] for record in sets[name])
            verdicts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
            figures = f"{sum(times):.2f} | {1000 * statistics.median(times):.2f} | {max(times):.2f}"
            memory = f"{peak:.0f}" if name == "the three true sets" else ""
            print(f"| {name} ({len(times)}) | {prover} | {verdicts} | {figures} | {memory} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default=ROOT / "target/release/porism")
    parser.add_argument("--corpus", type=Path, default=ROOT.parent / "shared/corpus")
    parser.add_argument("--peer", type=Path, help="a Python that has newclid and py-yuclid")
    parser.add_argument("--timeout", type=int, default=20, help="seconds for each problem")
    parser.add_argument("--as-peer", nargs="+", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.as_peer:
        return newclid(options.as_peer, options.timeout)
    true, false = [options.corpus / f"{name}.txt" for name in TRUE_SETS], options.corpus / "false.txt"
    prove = [options.bin, "prove", "--json", "--jobs", 1, "--timeout", options.timeout]

    print("| set | prover | verdicts | total s | median ms | slowest s | peak MiB |")
    print("| --- | --- | --- | ---: | ---: | ---: | ---: |")
    (records, proving, peak), (refutations, refuting, _) = measure([*prove, *true]), measure([*prove, false])
    rows("Porism", records + refutations, peak)
    if options.peer:
        path = f"{options.peer.absolute().parent}{os.pathsep}{os.environ['PATH']}"
        command = [options.peer, __file__, "--timeout", options.timeout, "--as-peer", *true]
        peer_records, _, peak = measure(command, {**os.environ, "PATH": path, "OMP_NUM_THREADS": "1"})
        rows("Newclid", peer_records, peak)

    with tempfile.TemporaryDirectory() as folder:
        writing = checking = valid = size = 0
        for index, path in enumerate([*true, false]):
            certificates = Path(folder) / str(index)
            writing += measure([*prove, path, "--certificates", certificates])[1]
            checks, seconds, _ = measure([options.bin, "verify", "--json", path, certificates])
            checking, valid = checking + seconds, valid + sum(check["status"] == "valid" for check in checks)
            size += sum(file.stat().st_size for file in certificates.iterdir())
    print("\n| valid certificates | MB | proving s | with `--certificates` s | `verify` s |")
    print("| ---: | ---: | ---: | ---: | ---: |")
    total = len(records) + len(refutations)
    print(f"| {valid} of {total} | {size / 1e6:.1f} | {proving + refuting:.2f} | {writing:.2f} | {checking:.2f} |")


if __name__ == "__main__":
    main()
