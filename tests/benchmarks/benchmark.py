"""Times Crudeline, and a general solver beside it, and prints the tables of docs/benchmark.md."""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import grown_cases
import made_up_basins
import made_up_projects
import mornings
import period_model

ROOT = Path(__file__).resolve().parents[2]
CLI = ROOT / "build/bin/crudeline-cli"
SAME_VALUE = 1e-4


@dataclass
class Entry:
    name: str
    case: dict[str, Any]
    seconds: float = 60
    flags: list[str] = field(default_factory=list)
    peer_flags: list[str] | None = None  # For `crudeline-cli model`. None runs no peer.


def example(name: str) -> dict[str, Any]:
    path = next(path for folder in ("resources/examples", "tests/data/hard") if (path := ROOT / folder / f"{name}.json").exists())
    case: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    return case


def suites() -> dict[str, list[Entry]]:
    events = {"lee1-margin": 5, "lee3-margin": 4, "lee4-margin": 4, "lee3-cost": 3, "dissertation-refinery": 3,
              "li01": 3, "li03": 4, "li06": 4, "li21": 4}
    fields = [("dissertation-field", "adaptive", 60), ("dissertation-field-full-life", "adaptive", 60),
              *((name, policy, 60) for name in ("dissertation-field-uncertain", "dissertation-field-tables", "satellites-6")
                for policy in ("fixed", "adaptive")),
              ("basin-8", "adaptive", 60), ("basin-10", "adaptive", 20), ("basin-30", "adaptive", 60), ("basin-100", "adaptive", 120),
              *((name, "adaptive", 60) for name in ("satellites-18", "satellites-108", "gas-27", "gas-243"))]
    few = ("basin-30", "coastal-30", "harbour-61", "satellites-108")
    return {
        "refinery": [Entry(name, example(name), peer_flags=["--events", str(n)]) for name, n in events.items()]
                    + [Entry(name, example(name), 10) for name in ("inland-7day", "pipeline-10day")]
                    + [Entry(name, example(name)) for name in ("coastal-10", "coastal-30", "coastal-90")],
        "first schedule": [Entry(f"{name}, {seconds} s", example(name), seconds, ["--threads", "1"])
                           for name in ("tight-10", "tight-21", "coastal-90") for seconds in (4, 15)]
                          + [Entry(f"{name}, 5 s", example(name), 5, ["--threads", "1"]) for name in ("filled-lines", "runs-under-way")],
        "operations": [Entry(name, example(name)) for name in ("lee1-cost", "port-21", "harbour-11", "harbour-31", "harbour-61")],
        "cargoes": [*(Entry(name, example(name), 20, peer_flags=[]) for name in ("terminal-6", "terminal-10")), Entry("trading-21", example("trading-21"))],
        "field": [Entry(name + (", fixed" if policy == "fixed" else ""), example(name), seconds, ["--policy", policy], ["--policy", policy])
                  for name, policy, seconds in fields],
        "basins": [Entry(f"{9 + seed % 2} wells, seed {seed}", made_up_basins.basin(seed, 9 + seed % 2), 20) for seed in range(1, 7)],
        "seeds": [Entry(f"{name}, seed {seed}", example(name), 20, ["--seed", str(seed)]) for name in few for seed in range(1, 6)],
        "cores": [Entry(f"{name}, on {cores}", example(name), 20, ["--threads", str(cores)]) for name in few for cores in (1, 2)],
        "project": [Entry("project-30", example("project-30")),
                    *(Entry(f"the same, seed {seed}", made_up_projects.project(seed)) for seed in (2, 3)),
                    Entry("concepts-18", json.loads((ROOT / "tests/data/hard/concepts-18.json").read_text(encoding="utf-8"))),
                    Entry("commercial-36", example("commercial-36"))],
        "timing": [Entry(f"{name}, {unit}", grown_cases.with_split_periods(example(name) | {"timing": "continuous", "discounting": "middle"}, parts), 15)
                   for name in ("basin-8", "satellites-6") for unit, parts in (("years", 1), ("quarters", 4), ("months", 12))],
        "growth": [*(Entry(f"coastal-10, {10 * n} days", grown_cases.repeated(example("coastal-10"), n), 15) for n in (1, 3, 10)),
                   *(Entry(f"basin-100, {n} wells", grown_cases.with_wells(example("basin-100"), n), 15) for n in (25, 50, 100)),
                   *(Entry(f"basin-30, {12 * n} periods", grown_cases.with_split_periods(example("basin-30"), n), 15) for n in (2, 4)),
                   *(Entry(f"satellites, {n**3} scenarios", grown_cases.with_outcomes(example("satellites-18"), n), 15 if n < 10 else 30)
                     for n in (3, 5, 10))],
    }


def memory_of(process: int) -> int:
    """The proportional set size of a process and all below it, in kB."""
    try:
        own = re.search(r"^Pss:\s*(\d+)", Path(f"/proc/{process}/smaps_rollup").read_text(), re.MULTILINE)
        children = subprocess.run(["ps", "-o", "pid=", "--ppid", str(process)], capture_output=True, text=True, check=False).stdout
    except OSError:
        return 0
    return (int(own[1]) if own else 0) + sum(memory_of(int(child)) for child in children.split())


def number(value: float | None, digits: int = 2) -> str:
    return "none" if value is None else f"{value:.{digits}f}"


def compare_versions(entries: list[Entry], other: Path, seeds: int) -> None:
    """Gives both programs the work that two cores do in each entry's time, so no figure depends on the machine's load."""
    print("\n| case | program | median objective | lowest | highest | median gap | work per second |\n|" + "---|" * 7)
    for entry in entries:
        for name, program in (("this", CLI), ("other", other)):
            with tempfile.TemporaryDirectory() as folder:
                case, out = Path(folder, "case.json"), Path(folder, "result.json")
                case.write_text(json.dumps(entry.case), encoding="utf-8")
                cores = int(entry.flags[entry.flags.index("--threads") + 1]) if "--threads" in entry.flags else 2
                results = []
                for seed in [[]] if "--seed" in entry.flags else [["--seed", str(n + 1)] for n in range(seeds)]:
                    command = [str(program), "solve", str(case), "--out", str(out), "--work", str(cores * entry.seconds), *seed, *entry.flags]
                    subprocess.run(command, check=True, capture_output=True)
                    results.append(json.loads(out.read_text(encoding="utf-8")))
            values = [result["objective"] for result in results]
            gaps = [100 * (result["bound"] - result["objective"]) / abs(result["objective"]) for result in results if result["bound"] and result["objective"]]
            pace = sum(result["work"] for result in results) / sum(result["seconds"] for result in results)
            cells = [number(statistics.median(values)), number(min(values)), number(max(values)),
                     f"{statistics.median(gaps):.2f}%" if gaps else "", number(pace)]
            print(f"| {entry.name} | {name} | " + " | ".join(cells) + " |", flush=True)


def run_crudeline(entry: Entry, case: Path) -> list[str]:
    out = case.with_suffix(".result")
    command = [str(CLI), "solve", str(case), "--out", str(out), "--time-limit", str(entry.seconds), *entry.flags]
    peak = 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as solve:
        while solve.poll() is None:
            time.sleep(0.02 if peak == 0 else 0.5)
            peak = max(peak, memory_of(solve.pid))
    result = json.loads(out.read_text(encoding="utf-8"))
    if "objective" not in result:
        return ["none", number(result["bound"]), "", "", "", number(result["seconds"], 1), str(peak // 1024)]
    subprocess.run([str(CLI), "check", str(case), str(out)], check=True, stdout=subprocess.DEVNULL)
    best, bound = result["objective"], result["bound"]
    steps = [step for step in result["history"] if step["objective"]]  # The plan that builds nothing does not count.
    first = min((step["seconds"] for step in steps), default=None)
    reached = min((step["seconds"] for step in steps if step["objective"] >= best - SAME_VALUE * abs(best)), default=None)
    closed = [step["seconds"] for step in steps if step["bound"] is not None and step["bound"] - step["objective"] <= SAME_VALUE * abs(best)]
    gap = "" if bound is None or best == 0 else f"{100 * (bound - best) / abs(best):.2f}%"
    return [number(best), number(bound), gap, number(first), number(reached), number(min(closed, default=result["seconds"]), 1), str(peak // 1024)]


def run_peer(entry: Entry, case: Path, seconds: float) -> list[str]:
    """SCIP on the complete model. CBC reads no products, so it gets the relaxation, and only its bound counts then."""
    if entry.peer_flags is None or seconds == 0:
        return []
    model = case.with_suffix(".lp")
    write = [str(CLI), "model", str(case), "--out", str(model), *entry.peer_flags]
    if "liftings" not in entry.case:
        subprocess.run(write, check=True, stdout=subprocess.DEVNULL)
    elif shutil.which("scip"):
        model.write_text(period_model.period_model(entry.case), encoding="utf-8")
    else:
        return []
    relaxed = shutil.which("scip") is None and " * " in model.read_text(encoding="utf-8")
    if relaxed:
        subprocess.run([*write, "--relaxed"], check=True, stdout=subprocess.DEVNULL)
    cores = len(os.sched_getaffinity(0))
    if shutil.which("scip"):
        threads = f"set parallel minnthreads {cores} set parallel maxnthreads {cores}"
        command = ["scip", "-c", f"read {model} set limits time {seconds} set limits gap {SAME_VALUE} {threads} concurrentopt quit"]
    else:
        command = ["cbc", str(model), "-threads", str(cores), "-timeMode", "elapsed", "-seconds", str(seconds), "-ratioGap", str(SAME_VALUE), "-solve"]
    started = time.monotonic()
    try:
        log = subprocess.run(command, capture_output=True, text=True, check=False, timeout=1.25 * seconds + 10).stdout
    except subprocess.TimeoutExpired:
        return ["none", "none", "overran"]

    def figure(pattern: str) -> float | None:
        found = re.search(pattern + r"\s*:\s*([-+.\de]+)", log)
        return float(found[1]) if found and abs(float(found[1])) < 1e19 else None

    value, bound = figure("(?:Primal Bound|Objective value)"), figure("(?:Dual Bound|Upper bound)")
    return ["(relaxed)" if relaxed else number(value), number(value if bound is None and "Optimal solution" in log else bound),
            number(time.monotonic() - started, 1)]


def price_offers(seconds: float, seeds: int) -> None:
    """The spread of each break-even premium of trading-21 over seeds, beside the uncertainty that is stated."""
    found: dict[str, list[dict[str, Any]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "result.json")
        for seed in range(1, seeds + 1):
            subprocess.run([str(CLI), "offers", str(ROOT / "resources/examples/trading-21.json"), "--out", str(out),
                            "--time-limit", str(seconds), "--seed", str(seed)], check=True, capture_output=True)
            for offer in json.loads(out.read_text(encoding="utf-8"))["offers"]:
                found.setdefault(offer["vessel"], []).append(offer)
    print("\n| offer | taken | lowest break-even ($/bbl) | highest | stated uncertainty |\n|" + "---|" * 5)
    for name, runs in found.items():
        values, errors = ([run[key] for run in runs] for key in ("break_even_premium", "uncertainty"))
        print(f"| {name} | {sum(run['taken'] for run in runs)} of {seeds} | {min(values):.2f} | {max(values):.2f} | {min(errors):.2f} to {max(errors):.2f} |")


def time_window() -> None:
    cases = {name: example(name) for name in ("coastal-30", "harbour-61", "project-30", "basin-100", "satellites-108")}
    cases["1000 scenarios"] = grown_cases.with_outcomes(example("satellites-18"), 10)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{name}.json") for name in cases]
        for path, case in zip(paths, cases.values()):
            path.write_text(json.dumps(case), encoding="utf-8")
            out = Path(folder, "result")
            subprocess.run([str(CLI), "solve", str(path), "--out", str(out), "--time-limit", "12"], check=True, capture_output=True)
            path.write_text(json.dumps(case | {"result": json.loads(out.read_text(encoding="utf-8"))}), encoding="utf-8")
        subprocess.run([str(CLI.with_name("window_speed")), *map(str, paths)], check=True, stderr=subprocess.DEVNULL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a regular expression for the suites or cases to run")
    parser.add_argument("--seconds", type=float, default=300, help="cap every time limit at this")
    parser.add_argument("--peer-seconds", type=float, default=300, help="cap the peer's time, which is else the same; 0 leaves it out")
    parser.add_argument("--keep", type=Path, help="copy each case and its result into this folder")
    parser.add_argument("--against", type=Path, help="compare with this other crudeline-cli under a work limit, and run nothing else")
    parser.add_argument("--seeds", type=int, default=5, help="for --against, and for the offers")
    arguments = parser.parse_args()
    if arguments.against:
        matching = [entry for suite, entries in suites().items() for entry in entries if re.search(arguments.only, f"{suite} {entry.name}")]
        compare_versions([replace(entry, seconds=min(entry.seconds, arguments.seconds)) for entry in matching], arguments.against, arguments.seeds)
        return
    peer = "SCIP" if shutil.which("scip") else "CBC"
    for suite, entries in suites().items():
        chosen = [entry for entry in entries if re.search(arguments.only, f"{suite} {entry.name}")]
        if not chosen:
            continue
        columns = [suite, "objective", "bound", "gap", "first (s)", "best (s)", "proof or end (s)", "MB"]
        if chosen[0].peer_flags is not None and arguments.peer_seconds > 0:
            columns += [peer, "its bound", "its time (s)"]
        print("\n| " + " | ".join(columns) + " |\n|" + "---|" * len(columns))
        for entry in chosen:
            entry.seconds = min(entry.seconds, arguments.seconds)
            with tempfile.TemporaryDirectory() as folder:
                case = Path(folder, "case.json")
                case.write_text(json.dumps(entry.case), encoding="utf-8")
                cells = [entry.name, *run_crudeline(entry, case), *run_peer(entry, case, min(entry.seconds, arguments.peer_seconds))]
                if arguments.keep:
                    shutil.copytree(folder, arguments.keep / entry.name, ignore=shutil.ignore_patterns("*.lp"), dirs_exist_ok=True)
            print("| " + " | ".join(cells + [""] * (len(columns) - len(cells))) + " |", flush=True)
    for seed in (1, 2, 3) if re.search(arguments.only, "mornings") else ():
        with tempfile.TemporaryDirectory() as folder:
            mornings.run(CLI, example("harbour-31"), Path(folder), min(5, arguments.seconds), seed=seed)
            if arguments.keep:
                shutil.copytree(folder, arguments.keep / f"mornings-{seed}", dirs_exist_ok=True)
    if re.search(arguments.only, "offers"):
        price_offers(min(100, arguments.seconds), arguments.seeds)
    if re.search(arguments.only, "window"):
        time_window()
    if re.search(arguments.only, "steps"):
        subprocess.run([str(CLI.with_name("algorithm_steps")), str(ROOT / "resources/examples")], check=True)


if __name__ == "__main__":
    main()
