"""Made-up fields that look like real projects. That of seed 1 is resources/examples/project-30.json."""

import random
from typing import Any

Case = dict[str, Any]

# Name, well platform, producers, injectors, MMbbl for each producer.
RESERVOIRS = [("Main", "Main WHP", 16, 4, 13.0), ("East", "East template", 8, 2, 11.0), ("North", "North tie-back", 6, 2, 10.0)]


def reservoir(name: str, size: float, dice: random.Random) -> Case:
    """Water breaks through after a sixth of the oil, and its cut reaches about 85% as that runs out."""
    gor, wet = dice.uniform(0.5, 0.9), dice.uniform(0.8, 1.2)
    points = [(0, 0), (0.15, 0.03), (0.4, 0.4), (0.7, 1.8), (1, 5.5), (1.4, 14)]
    return {"id": name, "size": round(size), "voidage": 0.9,
            "curve": [{"produced": round(share * size), "gor": round(gor * (1 + 0.15 * share), 2), "wor": round(wet * wor, 2)} for share, wor in points]}


def producer(name: str, home: str, recovery: float, dice: random.Random) -> Case:
    well: Case = {"id": name, "reservoir": home, "cost": dice.randint(45, 75), "drilling_time": round(dice.uniform(0.15, 0.27), 2)}
    rate = round(recovery * dice.uniform(0.17, 0.3), 2)
    if home == "North":
        shape = [(0, 0.8), (0.25, 1), (1.5, 1), (3, 0.6), (6, 0.28), (12, 0.1), (25, 0.02)]
        return well | {"profile": [{"time": time, "rate": round(share * rate, 2)} for time, share in shape]}
    return well | {"arps": {"initial_rate": rate, "decline": round(dice.uniform(0.22, 0.38), 2), "b": round(dice.uniform(0.2, 0.6), 1)}}


def uncertain_reserves(name: str, wells: list[Case], factors: tuple[float, float, float]) -> Case:
    return {"id": f"reserves of {name}", "known_by_drilling": [well["id"] for well in wells if well["reservoir"] == name and "injects" not in well],
            "outcomes": [{"name": outcome, "probability": chance, "changes": [{"set": key, "of": [name], "factor": factor} for key in ("size", "curve")]}
                         for outcome, chance, factor in zip(("low", "base", "high"), (0.3, 0.4, 0.3), factors)]}


def project(seed: int) -> Case:
    dice = random.Random(seed)

    def about(cost: float) -> int:
        return round(cost * dice.uniform(0.9, 1.1))

    reservoirs: list[Case] = []
    wells: list[Case] = []
    pipes: list[Case] = []
    for name, platform, producers, injectors, recovery in RESERVOIRS:
        reservoirs.append(reservoir(name, producers * recovery * dice.uniform(0.9, 1.1), dice))
        own = [producer(f"{name[0]}{i + 1}", name, recovery, dice) for i in range(producers)]
        own += [{"id": f"{name[0]}I{i + 1}", "reservoir": name, "injects": True, "max_rate": dice.randint(8, 11), "cost": dice.randint(40, 55),
                 "drilling_time": round(dice.uniform(0.14, 0.2), 2)} for i in range(injectors)]
        wells += own
        pipes += [{"from": well["id"], "to": platform} for well in own]
    trunks = [("Main WHP", "FPSO", 60), ("Main WHP", "Jacket", 20), ("East template", "FPSO", 90), ("East template", "Jacket", 110),
              ("North tie-back", "East template", 140), ("North tie-back", "FPSO", 260)]
    return {
        "format": 2, "kind": "field", "name": "Project, 30 producers", "source": "Made-up data.", "start_date": "2028-01-01",
        "units": {"volume": "MMbbl", "gas": "Bscf", "time": "year", "money": "M$", "pressure": "bar"},
        "periods": 25, "period_length": 1, "uptime": 0.93, "discount_rate": 0.08,
        "oil_price": 70, "gas_price": 3, "operating_cost": 5, "water_cost": 1.2, "injection_cost": 0.8,
        "reservoirs": reservoirs, "wells": wells,
        "well_platforms": [
            {"id": "Main WHP", "max_capacity": 45, "fixed_cost": about(380), "capacity_cost": 2, "lead_periods": 2, "payments": [0.4, 0.6], "slots": 20,
             "fixed_operating_cost": 18, "abandonment_cost": 70},
            {"id": "East template", "max_capacity": 30, "fixed_cost": about(190), "lead_periods": 1, "slots": 10, "fixed_operating_cost": 7, "abandonment_cost": 35},
            {"id": "North tie-back", "max_capacity": 15, "fixed_cost": about(170), "lead_periods": 1, "slots": 8, "fixed_operating_cost": 7, "abandonment_cost": 30}],
        "production_platforms": [
            {"id": "FPSO", "max_capacity": 40, "fixed_cost": about(1350), "capacity_cost": about(26), "lead_periods": 3, "payments": [0.25, 0.45, 0.3],
             "max_gas_rate": 32, "max_liquid_rate": 62, "max_injection_rate": 60, "fixed_operating_cost": about(115), "abandonment_cost": 120,
             "expansion": {"max_capacity": 10, "fixed_cost": 90, "capacity_cost": 30, "lead_periods": 1}},
            {"id": "Jacket", "max_capacity": 50, "fixed_cost": about(1750), "capacity_cost": about(19), "lead_periods": 4, "payments": [0.15, 0.3, 0.35, 0.2],
             "max_gas_rate": 40, "max_water_rate": 60, "max_injection_rate": 75, "fixed_operating_cost": about(75), "abandonment_cost": 260}],
        "pipes": pipes + [{"from": start, "to": end, "cost": about(cost)} for start, end, cost in trunks],
        "rigs": [{"id": "Jack-up", "move_cost": 8, "move_time": 0.04}, {"id": "Semi", "move_cost": 5, "move_time": 0.02, "earliest_period": 4}],
        "uncertainties": [uncertain_reserves("Main", wells, (0.65, 1, 1.35)), uncertain_reserves("North", wells, (0.3, 1, 1.4))],
        "appraisals": [{"id": "North appraisal", "cost": 30, "reveals": ["reserves of North"]}],
        "sharing": {"first_tranche": 0.05, "cost_oil_cap": 0.8, "contractor_share": 0.7},
        "taxes": [{"id": "Income tax", "rate": 0.25}],
    }
