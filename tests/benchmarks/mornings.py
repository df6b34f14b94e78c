"""A fortnight of mornings, scripted as a refinery would: roll a day from the actuals and gauges, and solve."""

import csv
import json
import math
import random
import subprocess
from pathlib import Path
from typing import Any

Case = dict[str, Any]
HALF_A_DAY = 0.5


def what_flowed(case: Case, transfers: list[Case], dice: random.Random, absent: str | None) -> list[Case]:
    """The first day's transfers. A discharge may start up to five hours late or pump a tenth short, and one ship is absent."""
    ships = {vessel["id"] for vessel in case["vessels"]}
    late = {ship: dice.choice((0, 2, 5)) / 24 for ship in sorted(ships)}
    flows = []
    for planned in transfers:
        is_discharge = planned["from"] in ships
        start = planned["start"] + (late[planned["from"]] if is_discharge and planned["start"] > 0 else 0)
        end = min(1.0, start + planned["end"] - planned["start"])
        rate = planned["volume"] / (planned["end"] - planned["start"]) * (dice.choice((1, 0.9)) if is_discharge else 1)
        if start < 1 - 1e-6 and planned["from"] != absent:
            flows.append({"From": planned["from"], "To": planned["to"], "Start": start, "End": end, "Volume": rate * (end - start)})
    return without_overdrafts(case, flows)


def without_overdrafts(case: Case, flows: list[Case]) -> list[Case]:
    """A tank whose receipt has not come cannot send it on."""
    levels = {tank["id"]: sum(tank.get("initial", {}).values()) for tank in case["tanks"]}
    possible = []
    for flow in sorted(flows, key=lambda own: float(own["Start"])):
        if flow["Volume"] <= levels.get(flow["From"], math.inf) + 1e-6:
            possible.append(flow)
            for end, sign in (("From", -1), ("To", 1)):
                if flow[end] in levels:
                    levels[flow[end]] += sign * flow["Volume"]
    return possible


def gauges(case: Case, flows: list[Case], dice: random.Random) -> list[Case]:
    """Each storage tank's level after the flows, off by up to 2%."""
    rows = []
    for tank in case["tanks"]:
        level = sum(tank.get("initial", {}).values()) + sum(f["Volume"] * ((f["To"] == tank["id"]) - (f["From"] == tank["id"])) for f in flows)
        if tank.get("role") == "storage" and level > 1:
            rows.append({"Tank": tank["id"], "Level": min(level * dice.uniform(0.98, 1.02), tank["capacity"])})
    return rows


def write_table(path: Path, rows: list[Case]) -> str:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return str(path)


def delay_a_ship(case: Case, dice: random.Random, absent: str | None) -> None:
    """The absent ship is now due in a day, and one of the next ships is 12 hours late."""
    ahead = [vessel for vessel in case["vessels"] if 0 < vessel["arrival"] < case["horizon"] - 2]
    if ahead:
        dice.choice(ahead[:3])["arrival"] += HALF_A_DAY
    for vessel in case["vessels"]:
        if vessel["id"] == absent:
            vessel["arrival"] = 1


def share_kept(issued: list[Case], transfers: list[Case]) -> float:
    """Of the issued transfers: those that keep their route, and their start to 12 hours."""
    left = list(transfers)
    for old in issued:
        alike = [new for new in left if all(new.get(key) == old.get(key) for key in ("from", "to", "line"))
                 and abs(new["start"] - old["start"]) <= HALF_A_DAY + 1e-6]
        if alike:
            left.remove(min(alike, key=lambda new: math.fabs(new["start"] - old["start"])))
    return (len(transfers) - len(left)) / len(issued)


def run(cli: Path, first: Case, folder: Path, seconds: float, mornings: int = 14, seed: int = 1) -> None:
    def solve(case: Path, out: Path, limit: float, *flags: str) -> Case:
        subprocess.run([str(cli), "solve", str(case), "--out", str(out), "--time-limit", str(limit), *flags], capture_output=True, check=False)
        result: Case = json.loads(out.read_text(encoding="utf-8"))
        return result

    dice = random.Random(seed)
    case, result = folder / "0.json", folder / "0.result"
    case.write_text(json.dumps(first), encoding="utf-8")
    close = solve(case, result, 3 * seconds)
    today, has_missed = first, False
    print("\n| morning | transfers | kept | changes | objective | given up | first (s) |\n|" + "---|" * 7)
    for morning in range(1, mornings + 1):
        due = [vessel["id"] for vessel in today["vessels"] if not vessel.get("moored")
               and any(planned["from"] == vessel["id"] and planned["start"] < 1 for planned in close["transfers"])]
        absent = due[0] if due and morning > 4 and not has_missed else None
        has_missed = has_missed or absent is not None
        flows = what_flowed(today, close["transfers"], dice, absent)
        rolled = folder / f"{morning}.json"
        rolling = subprocess.run([str(cli), "roll", str(case), str(result), "--at", "1", "--out", str(rolled), "--answer", "gauges=likely", "--freeze", "6 h",
                        "--actuals", write_table(folder / f"{morning}-flows.csv", flows),
                        "--gauges", write_table(folder / f"{morning}-gauges.csv", gauges(today, flows, dice))], check=False, capture_output=True, text=True)
        if rolling.returncode != 0:
            print(f"\nMorning {morning} was refused: {rolling.stderr}")
            return
        today = json.loads(rolled.read_text(encoding="utf-8"))
        delay_a_ship(today, dice, absent)
        case, result = rolled, folder / f"{morning}.result"
        case.write_text(json.dumps(today), encoding="utf-8")
        subprocess.run([str(cli), "mend", str(case), "--out", str(case)], check=True, capture_output=True)
        close = solve(case, result, seconds)
        if "objective" not in close:
            print(f"| {morning} | {len(today['issued'])} | | | none in {seconds} s | | |", flush=True)
            close = solve(case, result, 12 * seconds)
        if "objective" not in close:
            print(f"\nMorning {morning} has no schedule: {[conflict['message'] for conflict in close.get('conflicts', [])]}")
            return
        free = max(close["objective"], solve(case, folder / "free.result", seconds, "--stay-close", "0").get("objective", 0))
        found = min(step["seconds"] for step in close["history"] if step["objective"] is not None)
        print(f"| {morning} | {len(today['issued'])} | {share_kept(today['issued'], close['transfers']):.0%} | {len(close['changes'])} "
              f"| {close['objective']:.0f} | {(free - close['objective']) / close['breakdown']['margin']:.2%} | {found:.2f} |", flush=True)
