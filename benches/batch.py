#!/usr/bin/env python3
"""Time and peak memory of large batches: by size, by --jobs, and beside GNU parallel over --shard.

    cargo build --release && python3 benches/batch.py

The problems are bundled theorems that take well under a millisecond, so that reading, scheduling and printing
count for as much as they ever can. Prints a Markdown table.
"""
import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

THEOREMS = ["altitudes", "apollonius", "ceva", "gauss_newton_line", "menelaus", "pappus", "simson_line", "thales"]


def write_problems(binary, path, count):
    texts = [subprocess.check_output([binary, "examples", name], text=True) for name in THEOREMS]
    with path.open("w") as file:
        for index in range(count):
            file.write(texts[index % len(texts)].replace('theorem "', f'theorem "{index} ', 1))


def measure(command, output, count):
    """Wall seconds, CPU seconds and the peak MiB of the largest process. Every problem must be proved once."""
    start = time.perf_counter()
    with output.open("w") as records, tempfile.NamedTemporaryFile("r") as peak:
        # A child's peak starts from its parent's, so the small GNU time stands between Python and the command.
        timed = ["time", "--format", "%M", "--output", peak.name, *command]
        _, status, usage = os.wait4(subprocess.Popen(timed, stdout=records, stderr=subprocess.DEVNULL).pid, 0)
        seconds, kibibytes = time.perf_counter() - start, peak.read()
    with output.open() as records:
        proved = [record["problem"] for record in map(json.loads, records) if record["verdict"] == "proved"]
    if status or not len(proved) == len(set(proved)) == count:
        sys.exit(f"{shlex.join(command)}: {len(proved)} of {count} proved")
    return seconds, usage.ru_utime + usage.ru_stime, int(kibibytes) / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default=str(Path(__file__).resolve().parent.parent / "target/release/porism"))
    parser.add_argument("--problems", type=int, default=100_000, help="the larger batch; the smaller is a tenth")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    if not shutil.which("time"):
        sys.exit("GNU time is needed (Debian: apt-get install time)")
    large, jobs = options.problems, options.jobs

    print("| problems | run | wall s | CPU s | peak MiB |\n| ---: | --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        problems, output = Path(folder) / "problems.geo", Path(folder) / "records.jsonl"
        prove = [options.bin, "prove", "--json", str(problems), "--jobs"]
        runs = [(count, "`--jobs 1`", [*prove, "1"]) for count in (large // 10, large)]
        runs.append((large, f"`--jobs {jobs}`", [*prove, str(jobs)]))
        if shutil.which("parallel"):
            shards = ["parallel", "--quote", *prove, "1", "--shard", f"{{}}/{jobs}", ":::"]
            runs.append((large, f"GNU parallel, {jobs} shards", shards + [str(i + 1) for i in range(jobs)]))
        for count, label, command in runs:
            write_problems(options.bin, problems, count)
            wall, cpu, peak = measure(command, output, count)
            print(f"| {count:,} | {label} | {wall:.2f} | {cpu:.2f} | {peak:.1f} |", flush=True)


if __name__ == "__main__":
    main()
