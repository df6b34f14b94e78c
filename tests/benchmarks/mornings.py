"""A fortnight of mornings, scripted as a refinery would: roll a day, correct the gauges and a ship, and solve."""

import json
import math
import random
import subprocess
from pathlib import Path
from typing import Any

Case = dict[str, Any]
HALF_A_DAY = 0.5


def correct(case: Case, dice: random.Random) -> None:
    """Moves each storage gauge by up to 2%, and makes one of the next ships 12 hours late."""
    for tank in case["tanks"]:
        level = sum(tank["initial"].values())
        if tank.get("role") == "storage" and level > 0:
            factor = min(dice.uniform(0.98, 1.02), tank["capacity"] / level)
            tank["initial"] = {crude: volume * factor for crude, volume in tank["initial"].items()}
    ahead = [vessel for vessel in case["vessels"] if 0 < vessel["arrival"] < case["horizon"] - 2]
    if ahead:
        dice.choice(ahead[:3])["arrival"] += HALF_A_DAY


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
    solve(case, result, 3 * seconds)
    print("\n| morning | transfers | kept | changes | objective | given up | first (s) |\n|" + "---|" * 7)
    for morning in range(1, mornings + 1):
        rolled = folder / f"{morning}.json"
        subprocess.run([str(cli), "roll", str(case), str(result), "--at", "1", "--out", str(rolled)], check=True, capture_output=True)
        today = json.loads(rolled.read_text(encoding="utf-8"))
        correct(today, dice)
        case, result = rolled, folder / f"{morning}.result"
        case.write_text(json.dumps(today), encoding="utf-8")
        close = solve(case, result, seconds)
        if "objective" not in close:
            raise SystemExit(f"Morning {morning} has no schedule: {close.get('conflicts')}")
        free = max(close["objective"], solve(case, folder / "free.result", seconds, "--stay-close", "0").get("objective", 0))
        found = min(step["seconds"] for step in close["history"] if step["objective"] is not None)
        print(f"| {morning} | {len(today['issued'])} | {share_kept(today['issued'], close['transfers']):.0%} | {len(close['changes'])} "
              f"| {close['objective']:.0f} | {(free - close['objective']) / close['breakdown']['margin']:.2%} | {found:.2f} |", flush=True)
