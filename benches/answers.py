"""What ten seconds of native search reach on the cases whose optimum was not known."""

from cases import cases, row, solve

row("Case", "Best known", "Ours", "Lower bound", "Probability", "Seconds")
for case in cases("redundant"):
    if "at_most" in case["expect"]:
        answer = solve(case)
        row(
            case["name"],
            case["expect"]["at_most"],
            len(answer["services"]),
            "proved" if answer["status"] == "optimal" else answer["lower_bound"],
            f"{answer['probability']:.4f}" + ("" if answer["exact"] else " (estimated)"),
            f"{answer['elapsed_ms'] / 1000:.3f}",
        )
