"""Made-up fields like `basin-10`: reservoirs on pressure curves, whose rising gas meets the host's limit."""

import math
import random
from typing import Any

Case = dict[str, Any]
Place = tuple[float, float]
CURVE = ((0, 1, 1), (0.25, 0.76, 1.1), (0.6, 0.52, 1.7), (1, 0.3, 2.8))  # Shares of the size, the first pressure and the first ratio.


def basin(seed: int, wells: int) -> Case:
    dice = random.Random(seed)

    def near(place: Place) -> Place:
        return place[0] + dice.uniform(-1, 1), place[1] + dice.uniform(-1, 1)

    def reservoir(number: int) -> Case:
        size, pressure, gor = dice.uniform(4.5, 9.5) * wells, dice.randint(280, 360), dice.uniform(0.5, 0.9)
        return {"id": f"R{number}", "curve": [{"produced": round(size * a, 1), "pressure": round(pressure * b), "gor": round(gor * c, 2)}
                                              for a, b, c in CURVE]}

    host, *centres = ((dice.uniform(0, 10), dice.uniform(0, 10)) for _ in range(3))
    platforms = [near(centre) for centre in centres]
    pipes: list[Case] = []
    for n, place in enumerate(platforms):
        length = math.dist(place, host) + 2
        pipes.append({"from": f"N{n + 1}", "to": "P", "cost": round(6 * length), "oil_drop": round(0.19 * length, 2), "gas_drop": round(0.06 * length, 2)})
    for w in range(wells):
        target = near(centres[w % 2])
        for n, place in enumerate(platforms):
            if (length := math.dist(target, place)) < 7:
                pipes.append({"from": f"W{w + 1}", "to": f"N{n + 1}", "cost": round(14 * length), "oil_drop": round(6 + 3.5 * length, 1),
                              "gas_drop": round(1 + 1.05 * length, 1)})
    return {
        "format": 2, "kind": "field", "name": f"Basin {seed}", "source": "Made-up data.", "periods": 8, "period_length": 1,
        "timing": "period_start", "discounting": "start", "discount_rate": 0.1, "oil_price": 65, "operating_cost": 14, "non_increasing_rates": True,
        "reservoirs": [reservoir(1), reservoir(2)],
        "wells": [{"id": f"W{w + 1}", "reservoir": f"R{w % 2 + 1}", "productivity_index": round(dice.uniform(0.025, 0.055), 3), "max_drawdown": 90,
                   "cost": dice.randint(55, 95), "drilling_time": round(dice.uniform(0.16, 0.25), 2)} for w in range(wells)],
        "well_platforms": [{"id": f"N{n}", "fixed_cost": dice.randint(140, 240), "capacity_cost": round(dice.uniform(4.5, 8), 1), "max_capacity": 30,
                            "slots": math.ceil(0.65 * wells)} for n in (1, 2)],
        "production_platforms": [{"id": "P", "fixed_cost": dice.randint(600, 900), "capacity_cost": round(dice.uniform(18, 25), 1),
                                  "max_capacity": round(2.2 * wells), "max_gas_rate": round(1.9 * wells), "separator_pressure": 35, "lead_periods": 1}],
        "pipes": pipes, "rigs": [{"id": "D", "move_cost": 12, "move_time": 0.06}],
    }
