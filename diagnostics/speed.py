#!/usr/bin/env python3
"""Times whole otobayes runs and prints the tables of diagnostics/speed.md. Run it on an idle machine.

The parts are cases, growth and cores; the default is all, in about fifteen minutes on two
cores. Runs whose reference data are absent are left out. The fish that it makes are simulated.
"""

import argparse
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


class Run(NamedTuple):
    seconds: float
    megabytes: float
    outcome: str


def fit(launcher, *arguments, verb="fit"):
    """One whole process."""
    out = work / "results"
    shutil.rmtree(out, ignore_errors=True)
    command = [launcher, verb, *arguments, *options.flags.split(), "--out", out]
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    limit = threading.Timer(options.limit, process.kill)
    limit.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    limit.cancel()
    code = os.waitstatus_to_exitcode(status)
    outcome = {0: "passed", 3: "FAILED", -9: "CUT OFF"}.get(code, f"STATUS {code}")
    peak = usage.ru_maxrss / (2**20 if os.uname().sysname == "Darwin" else 2**10)
    return Run(seconds, peak, outcome)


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
    heading("Case", "Seconds", "Units", "Range", "MB", "Checks")

    def unit():
        return statistics.median(fit(current, *snapper).seconds for _ in range(3))

    def show(name, *arguments, launcher=current):
        """A machine's speed drifts, so each run is set against the units just before and after it."""
        units, runs = [unit()], []
        for seed in range(1, options.seeds + 1):
            runs.append(fit(launcher, *arguments, "--seed", seed))
            units.append(unit())
        ratios = [2 * run.seconds / (before + after) for run, before, after in zip(runs, units, units[1:])]
        row(
            name,
            f"{statistics.median(run.seconds for run in runs):.1f}",
            f"{statistics.median(ratios):.1f}",
            f"{min(ratios):.1f} to {max(ratios):.1f}",
            round(max(run.megabytes for run in runs)),
            ", ".join(sorted({run.outcome for run in runs})),
        )

    show("snapper, all defaults", *snapper)
    if earlier:
        show("the same in the earlier release", *snapper, launcher=earlier)
    sable = data / "ageingerror" / "Sable.dat"
    show("sablefish: 100 ages, 6 readers", sable, "--specs", sable.with_suffix(".spc"))
    by_area = "--count n --cluster haul --weight raising --group rfa --growth-by rfa --pool".split()
    show("haddock by area", data / "surveys" / "haddock-2005.csv", *LENGTH_AND_AGE, *by_area)
    show("four modes, no ages", options.shared / "faults" / "spikes" / "none-linear.yaml")
    show("a million fish in 2,000 hauls", *simulate(1_000_000, 2000, aged=5000))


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


def cores():
    heading("Work", "Seconds on one thread", "On two", "Gain")

    def show(name, phase, *arguments, verb="fit"):
        def seconds(threads):
            whole = fit(current, *arguments, "--threads", threads, verb=verb)
            if whole.outcome not in ("passed", "FAILED"):
                raise SystemExit(f"{name}: {whole.outcome}")
            if phase is None:
                return whole.seconds
            return json.loads((work / "results" / "fit.json").read_text())["timings"][phase]

        pairs = [(seconds(1), seconds(2)) for _ in range(options.seeds)]
        one, two = [statistics.median(times) for times in zip(*pairs)]
        row(name, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}")

    for fish in (12_000, 40_000):
        table = [*simulate(fish, otoliths=True), "--measure", "otolith"]
        show(f"one chain, {fish:,} fish", "sampling", *table, "--lengths", "mixture", "--chains", 1, "--draws", 300)
    show("the starts of ML, 40,000 fish", "ml", *table, "--lengths", "mixture", "--warmup", 5, "--draws", 5)
    years = [*simulate(1500, ages=20, years=12, aged=400), "--by", "year", "--no-carry", "--chains", 1]
    show("12 years with --no-carry, one chain each", None, *years, verb="series")


PARTS = {part.__name__: part for part in (cases, growth, cores)}
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART")
parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="the reference data")
parser.add_argument("--earlier", metavar="LAUNCHER", help="an earlier release, to time beside this one")
parser.add_argument("--seeds", type=int, default=3, help="runs of each case, and of each test of the cores (3)")
parser.add_argument("--limit", type=float, default=300, help="seconds before a run is cut off (300)")
parser.add_argument("--flags", default="", help="more flags for every fit, as --flags='--draws 100'")
options = parser.parse_args()
if not set(options.parts) <= set(PARTS):
    parser.error("the parts are " + ", ".join(PARTS))

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    current = ROOT / "otobayes"
    earlier = options.earlier
    for launcher in filter(None, (current, earlier)):
        # Building and archiving are not timed.
        subprocess.run([launcher, "--version"], check=True, stdout=subprocess.DEVNULL)
    for name in options.parts or PARTS:
        PARTS[name]()
