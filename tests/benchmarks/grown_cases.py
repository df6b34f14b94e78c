"""Made-up larger and smaller versions of the examples, to see how time and memory grow."""

import copy
from typing import Any

Case = dict[str, Any]


def repeated(plant: Case, times: int) -> Case:
    """The horizon `times` as long, with the same vessels calling again in each stretch."""
    vessels: list[Case] = []
    pipes: list[Case] = [pipe for pipe in plant["pipes"] if all(pipe["from"] != vessel["id"] for vessel in plant["vessels"])]
    for turn in range(times):
        for vessel in plant["vessels"]:
            shift, name = turn * plant["horizon"], f"{vessel['id']}.{turn + 1}"
            vessels.append({**vessel, "id": name, "arrival": vessel["arrival"] + shift, "free_until": vessel["free_until"] + shift})
            pipes += [{**pipe, "from": name} for pipe in plant["pipes"] if pipe["from"] == vessel["id"]]
    return {**plant, "horizon": times * plant["horizon"], "vessels": vessels, "pipes": pipes}


def with_wells(field: Case, wells: int) -> Case:
    dropped = {well["id"] for well in field["wells"][wells:]}
    return {**field, "wells": field["wells"][:wells], "pipes": [pipe for pipe in field["pipes"] if pipe["from"] not in dropped]}


def with_split_periods(field: Case, parts: int) -> Case:
    """The same years in shorter periods. The field's series must be single numbers."""
    split = copy.deepcopy(field) | {"periods": parts * field["periods"], "period_length": field["period_length"] / parts}
    for host in split["production_platforms"]:
        host["lead_periods"] = parts * host.get("lead_periods", 0)
    for uncertainty in split.get("uncertainties", []):
        for owner in [uncertainty, *(change for outcome in uncertainty["outcomes"] for change in outcome["changes"])]:
            for key in owner.keys() & {"known_in_period", "from_period"}:
                owner[key] = parts * (owner[key] - 1) + 1
    return split


def with_outcomes(field: Case, outcomes: int) -> Case:
    """Each uncertainty with this many equally likely outcomes, evenly from its first factor to its last."""
    grown = copy.deepcopy(field)
    for uncertainty in grown["uncertainties"]:
        changes = uncertainty["outcomes"][0]["changes"]
        low, high = changes[0]["factor"], uncertainty["outcomes"][-1]["changes"][0]["factor"]
        factors = [low + (high - low) * i / (outcomes - 1) for i in range(outcomes)]
        uncertainty["outcomes"] = [{"name": f"{factor:.2f}", "probability": 1 / outcomes, "changes": [{**change, "factor": factor} for change in changes]}
                                   for factor in factors]
    return grown
