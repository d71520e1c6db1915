"""This solver beside that of another commit, in turns, on the cases that both prove."""

import json
import math
import subprocess

from cases import cases, composure, row

TIMERS = [
    f"{target}/release/examples/time_solve" for target in ("target/baseline/target", "target")
]
# Many short turns, since a shared machine is slow for seconds at a time.
TURNS = 25


def least_times(model: bytes) -> list[float]:
    least = [math.inf] * len(TIMERS)
    for _ in range(TURNS):
        times = [float(subprocess.check_output(timer, input=model)) for timer in TIMERS]
        least = list(map(min, least, times))
        if math.inf in least:
            break
    return least


row("Suite", "Cases", "Other, ms", "This, ms", "Ratio", "Over 1.2", "Worst")
for suite in ("small", "tangled", "joined", "fewest", "redundant"):
    pairs = {}
    for case in (case for case in cases(suite) if "whole" not in case["expect"]):
        model = composure("convert", case) | ({"alpha": case["alpha"]} if "alpha" in case else {})
        if math.inf not in (pair := least_times(json.dumps(model).encode())):
            pairs[case["name"]] = pair
    other, this = (sum(own) for own in zip(*pairs.values(), strict=True))
    ratios = [(new / old, name) for name, (old, new) in pairs.items()]
    slower, worst = sum(ratio > 1.2 for ratio, _ in ratios), "{1}: {0:.2f}".format(*max(ratios))
    row(suite, len(pairs), f"{other:.1f}", f"{this:.1f}", f"{this / other:.2f}", slower, worst)
