#!/usr/bin/env python3
"""Times whole otobayes runs and prints the tables of diagnostics/speed.md. Run it on an idle machine.

The parts are cases, reference, growth and spare; the default is all, in about ten minutes on two
cores. Runs whose reference data are absent are left out. The fish that it makes are simulated.
"""

import argparse
import csv
import json
import math
import os
import random
import shutil
import statistics
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
LENGTH_AND_AGE = ["--measure", "length", "--age", "age"]

# Least bulk ESS a second of Stan, and of otobayes 0.1.0 beside it, from stan/speed.R.
RECORDED = {
    "snapper": (412, 1204),
    "cod-2012": (38, 3610),
    "pollock-readers": (42, 2602),
    "three-samples": (10, 976),
}


class Run(NamedTuple):
    seconds: float
    megabytes: float
    ess: float
    outcome: str


def fit(launcher, *arguments):
    """One whole process, with the least bulk ESS of its proportions."""
    out = work / "results"
    shutil.rmtree(out, ignore_errors=True)
    command = [launcher, "fit", *arguments, *options.flags.split(), "--out", out]
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    limit = threading.Timer(options.limit, process.kill)
    limit.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    limit.cancel()
    code = os.waitstatus_to_exitcode(status)
    outcome = {0: "passed", 3: "FAILED", -9: "CUT OFF"}.get(code, f"STATUS {code}")
    ess = math.nan
    if code in (0, 3):
        with open(out / "summary.csv", newline="") as summary:
            rows = [row for row in csv.DictReader(summary) if row["variable"].startswith("p[")]
        ess = min(float(row["ess_bulk"]) for row in rows if row["ess_bulk"] not in ("", "NA"))
    peak = usage.ru_maxrss / (2**20 if os.uname().sysname == "Darwin" else 2**10)
    return Run(seconds, peak, ess, outcome)


def simulate(fish, hauls=1, ages=12, years=1, aged=1000, step=1, sexes=False, otoliths=False):
    """A table of this many fish, hauls and aged fish a year, with lengths in steps of millimetres."""
    chance = random.Random(1)
    file = work / "fish.csv"
    with open(file, "w") as table:
        table.write("year,haul,sex,length,otolith,age\n")
        for year in range(2000, 2000 + years):
            strengths = [math.exp(-4 * a / ages + chance.gauss(0, 0.5)) for a in range(ages)]
            size = chance.gauss(1, 0.02)
            for haul in range(hauls):
                tilt = chance.gauss(0, 1.5 / ages) if hauls > 1 else 0
                weights = [strength * math.exp(tilt * a) for a, strength in enumerate(strengths)]
                for age in chance.choices(range(1, ages + 1), weights, k=fish // hauls):
                    sex = chance.choice("FM") if sexes else "F"
                    mean = size * (900 if sex == "F" else 780) * (1 - 0.85 * math.exp(-3 * age / ages))
                    length = step * round(chance.gauss(mean, 0.08 * mean) / step)
                    otolith = f"{chance.gauss(40 * age, 6 + 3 * age):.2f}" if otoliths else ""
                    read = age if chance.random() < aged / fish else ""
                    table.write(f"{year},{haul},{sex},{length},{otolith},{read}\n")
    return [file, *LENGTH_AND_AGE, *(["--cluster", "haul"] if hauls > 1 else [])]


def row(*cells):
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))


def cases():
    data = options.shared / "data"
    snapper = [data / "snapper.csv", *LENGTH_AND_AGE]
    if not snapper[0].exists():
        return
    heading("Case", "Seconds", "Units", "MB", "Checks")
    unit = sorted(fit(current, *snapper) for _ in range(5))[2]

    def show(name, run):
        row(name, f"{run.seconds:.1f}", f"{run.seconds / unit.seconds:.1f}", round(run.megabytes), run.outcome)

    show("snapper, all defaults", unit)
    if earlier:
        show("the same in the earlier release", sorted(fit(earlier, *snapper) for _ in range(3))[1])
    sable = data / "ageingerror" / "Sable.dat"
    show("sablefish: 100 ages, 6 readers", fit(current, sable, "--specs", sable.with_suffix(".spc")))
    by_area = "--count n --cluster haul --weight raising --group rfa --growth-by rfa --pool".split()
    show("haddock by area", fit(current, data / "surveys" / "haddock-2005.csv", *LENGTH_AND_AGE, *by_area))
    show("four modes, no ages", fit(current, options.shared / "faults" / "spikes" / "none-linear.yaml"))
    show("a million fish in 2,000 hauls", fit(current, *simulate(1_000_000, 2000, aged=5000)))


def reference():
    heading("Case", "Seconds", "ESS/s", "Over recorded Stan", "Earlier ESS/s", "Times Stan, scaled", "Checks")
    for name, (stan, beside_stan) in RECORDED.items():
        analysis = options.shared / "cases" / name / "analysis.json"
        if not analysis.exists():
            continue
        runs = {launcher: [] for launcher in (current, earlier) if launcher}
        for seed in range(1, options.seeds + 1):
            for launcher, made in runs.items():
                made.append(fit(launcher, analysis, "--seed", seed))
        rates = {key: statistics.median(run.ess / run.seconds for run in made) for key, made in runs.items()}
        scaled = ["", ""]
        if earlier:
            scaled = [f"{rates[earlier]:,.0f}", f"{rates[current] / rates[earlier] * beside_stan / stan:.1f}"]
        seconds = statistics.median(run.seconds for run in runs[current])
        outcomes = ", ".join(sorted({run.outcome for run in runs[current]}))
        row(name, f"{seconds:.1f}", f"{rates[current]:,.0f}", f"{rates[current] / stan:.1f}", *scaled, outcomes)


def growth():
    heading("Simulated stock", "Seconds", "Times", "MB", "Times", "Checks")

    def show(name, run, base=None):
        base = base or run
        times, memory = f"{run.seconds / base.seconds:.1f}", f"{run.megabytes / base.megabytes:.1f}"
        row(name, f"{run.seconds:.1f}", times, round(run.megabytes), memory, run.outcome)
        return run

    base = show("20,000 fish, 100 hauls, 8 ages", fit(current, *simulate(20_000, 100, 8)))
    show("200,000 fish", fit(current, *simulate(200_000, 100, 8)), base)
    show("1,000 hauls", fit(current, *simulate(20_000, 1000, 8)), base)
    show("80 ages", fit(current, *simulate(20_000, 100, 80)), base)
    jointly = "--sex sex --year year --growth-by year --cohort-effects".split()
    few, many = [dict(fish=1500, ages=20, years=years, aged=400, step=10, sexes=True) for years in (4, 40)]
    base = show("4 years, two sexes, 20 ages", fit(current, *simulate(**few), *jointly))
    show("40 years", fit(current, *simulate(**many), *jointly), base)


def sampling_seconds(*arguments):
    fit(current, *arguments)
    return json.loads((work / "results" / "fit.json").read_text())["timings"]["sampling"]


def spare():
    heading("One chain, fish with otolith weights", "Seconds on one thread", "On two", "Gain")
    for fish in (12_000, 40_000):
        table = [*simulate(fish, otoliths=True), "--measure", "otolith", "--chains", 1, "--draws", 300]
        one, two = [sampling_seconds(*table, "--threads", threads) for threads in (1, 2)]
        row(f"{fish:,}", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}")


def installed(jar):
    """A launcher for another jar, so that it too starts from a class archive."""
    home = work / "earlier"
    (home / "lib").mkdir(parents=True)
    shutil.copy(jar, home / "lib" / "otobayes.jar")
    (home / "examples").symlink_to(ROOT / "examples")
    return Path(shutil.copy(ROOT / "otobayes", home))


PARTS = {part.__name__: part for part in (cases, reference, growth, spare)}
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART")
parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="the reference data")
parser.add_argument("--earlier", metavar="JAR", help="the jar of 0.1.0, to time beside this one")
parser.add_argument("--seeds", type=int, default=2, help="runs of each reference case (2)")
parser.add_argument("--limit", type=float, default=300, help="seconds before a run is cut off (300)")
parser.add_argument("--flags", default="", help="more flags for every fit, as --flags='--draws 100'")
options = parser.parse_args()
if not set(options.parts) <= set(PARTS):
    parser.error("the parts are " + ", ".join(PARTS))

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    current = ROOT / "otobayes"
    earlier = installed(options.earlier) if options.earlier else None
    for launcher in filter(None, (current, earlier)):
        # Building and archiving are not timed.
        subprocess.run([launcher, "--version"], check=True, stdout=subprocess.DEVNULL)
    for name in options.parts or PARTS:
        PARTS[name]()
