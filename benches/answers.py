"""What ten seconds of native search reach on each suite, and the cases that stay open."""

from cases import cases, row, solve

row("Suite", "Cases", "Proved", "Slowest proof, ms", "Open: bound to best")
for suite in ("tangled", "joined", "fewest", "redundant", "priced", "designs", "covering", "open"):
    asked = [case for case in cases(suite) if {"count", "cost", "at_most"} & set(case["expect"])]
    answers = {case["name"]: solve(case) for case in asked}
    times = [answer["elapsed_ms"] for answer in answers.values() if answer["status"] == "optimal"]
    left = [
        f"{name} {answer['lower_bound']} to {len(answer['services'])}"
        for name, answer in answers.items()
        if answer["status"] != "optimal"
    ]
    row(suite, len(answers), len(times), f"{max(times, default=0):.0f}", ", ".join(left))
