"""Beside the tools made for one kind of model: SCRAM, Graphillion and HiGHS."""

import json
import subprocess
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

import highspy
from graphillion import GraphSet

from cases import Json, cases, composure, in_wasm, row, solve

T = TypeVar("T")
GRID_SECONDS = 10


def timed(work: Callable[[], T], runs: int = 3) -> tuple[T, float]:
    """A result, and the least of some runs' seconds."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return result, min(times)


def fault_tree(model: Json) -> ET.Element:
    """In Open-PSA form: a parameter fails if each of its producers lacks some input."""
    producers: dict[str, list[Json]] = {}
    for service in model["services"]:
        producers.setdefault(next(iter(service["outputs"])), []).append(service)
    root = ET.Element("opsa-mef")
    tree = ET.SubElement(root, "define-fault-tree", name="tree")

    numbers: dict[tuple[str, ...], int] = {}

    def add(parent: ET.Element, tag: str, *key: str) -> ET.Element:
        """Open-PSA allows few characters in a name, so each is a number."""
        return ET.SubElement(parent, tag, name=f"n{numbers.setdefault(key, len(numbers))}")

    def refer(parent: ET.Element, name: str) -> None:
        add(parent, "gate" if producers[name][0].get("inputs") else "basic-event", name)

    def joint(parent: ET.Element, kind: str, operands: int) -> ET.Element:
        return ET.SubElement(parent, kind) if operands > 1 else parent

    # SCRAM would take any gate that leads nowhere for the top of another tree.
    needed = list(model["query"]["wanted"])
    for name in needed:
        ways = producers[name]
        sources = dict.fromkeys(source for way in ways for source in way.get("inputs", []))
        needed += [source for source in sources if source not in needed]
        if not ways[0].get("inputs"):
            event = add(tree, "define-basic-event", name)
            ET.SubElement(event, "float", value=repr(1 - ways[0]["availability"]))
            continue
        gate = joint(add(tree, "define-gate", name), "and", len(ways))
        for way in ways:
            parent = gate
            if len(ways) > 1 and len(way["inputs"]) > 1:
                add(gate, "gate", name, way["name"])
                parent = add(tree, "define-gate", name, way["name"])
            lack = joint(parent, "or", len(way["inputs"]))
            for source in way["inputs"]:
                refer(lack, source)
    return root


def scram(tree: Path) -> float:
    command = ["scram", "--bdd", "--probability", "true", "-l", "1", str(tree)]
    report = ET.fromstring(subprocess.check_output(command))
    return float(next(report.iter("sum-of-products")).attrib["probability"])


def beside_scram() -> None:
    row("Tree", "SCRAM, s", "Native, s", "Wasm, s")
    rows = []
    for case in (case for case in cases("exact") if "files" in case):
        model = composure("convert", case)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "tree.xml"
            ET.ElementTree(fault_tree(model)).write(path)
            theirs, their_seconds = timed(partial(scram, path))
        native, native_seconds = timed(partial(composure, "probability", case, "--json"))
        wasm = in_wasm("probability", model)
        assert native["exact"] and wasm["failure"] == native["failure"]
        assert abs(theirs / native["failure"] - 1) < 1e-5, (case["name"], theirs)
        rows.append((their_seconds, native_seconds, wasm["seconds"]))
        row(case["name"], *(f"{seconds:.3f}" for seconds in rows[-1]))
    row("All", *(f"{sum(column):.2f}" for column in zip(*rows, strict=True)))


def cables(side: int) -> list[tuple[int, int]]:
    nodes = range(side * side)
    across = [(node, node + 1) for node in nodes if node % side + 1 < side]
    return across + [(node, node + side) for node in nodes if node + side in nodes]


def grid(side: int, *, is_shared: bool) -> Json:
    """Corner to corner, with links that work nine times in ten: each way apart, or both together."""
    services = [
        {"name": f"{start}>{end}", "inputs": [f"n{start}"], "outputs": [f"n{end}"]}
        | ({"causes": [str(cable)]} if is_shared else {"availability": 0.9})
        for cable in cables(side)
        for start, end in (cable, cable[::-1])
    ]
    causes = [{"name": str(cable), "availability": 0.9} for cable in cables(side) if is_shared]
    query = {"provided": ["n0"], "wanted": [f"n{side * side - 1}"]}
    return {"version": 2, "causes": causes, "services": services, "query": query}


def graphillion(side: int) -> float:
    # Breadth first, and on one thread, it is at its quickest.
    GraphSet.omp_set_num_threads(1)
    GraphSet.set_universe(sorted(cables(side)), traversal="bfs")
    return float(GraphSet.reliability(dict.fromkeys(cables(side), 0.9), [0, side * side - 1]))


def beside_graphillion() -> None:
    row("Grid", "Graphillion, s", "Two-way links, s", "One-way links, s")
    kinds = [True, False]
    for side in range(4, 16):
        theirs, seconds = timed(partial(graphillion, side), runs=1)
        cells = [f"{seconds:.3f}"]
        for is_shared in kinds.copy():
            case = {"model": grid(side, is_shared=is_shared)}
            flags = ("--json", "--time-limit", str(GRID_SECONDS))
            ours, seconds = timed(partial(composure, "probability", case, *flags), runs=1)
            assert ours["interval"][0] - 1e-9 <= theirs <= ours["interval"][1] + 1e-9
            cells.append(f"{seconds:.3f}" if ours["exact"] else "estimated")
            if not ours["exact"]:
                kinds.remove(is_shared)
        row(f"{side}×{side}", *cells)
        if not kinds:
            break


def highs(model: Json) -> float:
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("mip_rel_gap", 0)
    covers: dict[str, list[highspy.highs.highs_var]] = {}
    for service in model["services"]:
        chosen = solver.addBinary(obj=service.get("cost", 1))
        for name in service["outputs"]:
            covers.setdefault(name, []).append(chosen)
    for name in model["query"]["wanted"]:
        solver.addConstr(solver.qsum(covers[name]) >= 1)
    solver.run()
    return float(solver.getRunTime())


def beside_highs() -> None:
    row("Case", "HiGHS, s", "Native, s")
    for case in cases("covering"):
        model, answers = composure("convert", case), [solve(case) for _ in range(3)]
        assert all(answer["status"] == "optimal" for answer in answers), json.dumps(answers)
        ours = min(answer["elapsed_ms"] for answer in answers) / 1e3
        row(case["name"], f"{min(highs(model) for _ in range(3)):.3f}", f"{ours:.3f}")


if __name__ == "__main__":
    beside_scram()
    beside_graphillion()
    beside_highs()
