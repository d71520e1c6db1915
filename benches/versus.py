"""This build of the command beside another, in turns: versus.py OTHER_BINARY."""

import sys

from cases import COMMAND, cases, row, solve

RUNS = 5
# Shorter times are mostly noise, so a single case counts as slower only above this.
TELLING_MS = 1.0

row("Suite", "Cases both prove", "Other, ms", "This, ms", "Ratio", "Worst case")
for suite in ("small", "tangled", "joined", "fewest", "redundant"):
    times = {}
    for case in cases(suite):
        if "whole" in case["expect"] or solve(case, sys.argv[1])["status"] == "feasible":
            continue
        runs = [
            [solve(case, one)["elapsed_ms"] for one in (sys.argv[1], COMMAND)] for _ in range(RUNS)
        ]
        times[case["name"]] = [min(own) for own in zip(*runs, strict=True)]
    other, this = (sum(own) for own in zip(*times.values(), strict=True))
    ratios = [(new / old, name) for name, (old, new) in times.items() if new > TELLING_MS]
    worst = "{1}: {0:.2f}".format(*max(ratios)) if ratios else ""
    row(suite, len(times), f"{other:.1f}", f"{this:.1f}", f"{this / other:.2f}", worst)
