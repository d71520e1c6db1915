"""Our wasm build beside OR-Tools CP-SAT and ProbLog, on the same pruned networks."""

import multiprocessing
import statistics
import sys
import time
from multiprocessing.connection import Connection

from ortools.sat.python import cp_model

from cases import Json, cases, composure, in_wasm, row, solve

PROBLOG_SECONDS = 20


def supertypes(model: Json, names: list[str]) -> set[str]:
    seen, todo = set(), list(names)
    while todo:
        if (name := todo.pop()) not in seen:
            seen.add(name)
            todo += model.get("is_a", {}).get(name, [])
    return seen


def pruned(model: Json, names: set[str] | None = None) -> Json:
    """The relevant services, with `gives` listing what each output satisfies."""
    provided = supertypes(model, model["query"]["provided"])
    have, runnable = set(provided), []
    waiting = [s for s in model["services"] if names is None or s["name"] in names]
    while ready := [s for s in waiting if have.issuperset(s.get("inputs", []))]:
        waiting = [s for s in waiting if not have.issuperset(s.get("inputs", []))]
        for service in ready:
            gives = {name: supertypes(model, [name]) for name in service["outputs"]}
            inputs = sorted(set(service.get("inputs", [])) - provided)
            runnable.append({**service, "inputs": inputs, "gives": gives})
            have.update(*gives.values())

    wanted = sorted(set(model["query"]["wanted"]) - provided)
    needed, relevant = set(wanted), list[Json]()
    while useful := [s for s in runnable if any(g & needed for g in s["gives"].values())]:
        runnable = [s for s in runnable if all(s is not other for other in useful)]
        relevant += useful
        needed.update(*(service["inputs"] for service in useful))
    for service in relevant:
        service["gives"] = {
            o: sorted(g & needed) for o, g in service["gives"].items() if g & needed
        }
    return {"services": relevant, "wanted": wanted, "needed": sorted(needed)}


def chance(service: Json, output: str) -> float:
    outputs = service["outputs"]
    return float(outputs[output]) if isinstance(outputs, dict) else 1.0


def ours(verb: str, network: Json) -> Json:
    services, is_a = [], {}
    for service in network["services"]:
        outputs = {output: chance(service, output) for output in service["gives"]}
        kept = {key: service[key] for key in ("name", "availability", "inputs") if key in service}
        services.append({**kept, "outputs": outputs})
        for output, gives in service["gives"].items():
            is_a[output] = [name for name in gives if name != output]
    query = {"provided": [], "wanted": network["wanted"]}
    model = {"services": services, "is_a": is_a, "query": query, "alpha": 0}
    return in_wasm(verb, model)


def cp_sat(network: Json, workers: int, limit: float) -> tuple[int, float]:
    """The fewest services. Each parameter picks a producer, and levels rule out cycles."""
    model, needed = cp_model.CpModel(), network["needed"]
    used = {name: model.new_bool_var(name) for name in needed}
    level = {name: model.new_int_var(0, len(needed), f"{name} level") for name in needed}
    supports: dict[str, list[cp_model.IntVar]] = {name: [] for name in needed}
    chosen = []
    for service in network["services"]:
        is_chosen = model.new_bool_var(service["name"])
        start = model.new_int_var(0, len(needed), f"{service['name']} level")
        chosen.append(is_chosen)
        for name in service["inputs"]:
            model.add_implication(is_chosen, used[name])
            model.add(start >= level[name]).only_enforce_if(is_chosen)
        for name in sorted(set().union(*service["gives"].values()) - set(service["inputs"])):
            support = model.new_bool_var(f"{service['name']} gives {name}")
            model.add_implication(support, is_chosen)
            model.add(level[name] > start).only_enforce_if(support)
            supports[name].append(support)
    for name in needed:
        model.add(sum(supports[name]) == used[name])
    model.add_bool_and([used[name] for name in network["wanted"]])
    model.minimize(sum(chosen))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = limit
    is_proved = solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value), solver.wall_time if is_proved else float("inf")


def problog(network: Json, results: Connection) -> None:
    from problog import get_evaluatable
    from problog.program import PrologString

    atom = {name: f"p{index}" for index, name in enumerate(network["needed"])}
    lines = [f"goal :- {', '.join(atom[name] for name in network['wanted'])}.", "query(goal)."]
    for index, service in enumerate(network["services"]):
        body = ", ".join([f"up{index}", *(atom[name] for name in service["inputs"])])
        lines += [f"{service.get('availability', 1)}::up{index}.", f"ran{index} :- {body}."]
        for place, (output, gives) in enumerate(service["gives"].items()):
            comes = f"ran{index}"
            if chance(service, output) < 1:
                lines.append(f"{chance(service, output)}::out{index}_{place}.")
                comes += f", out{index}_{place}"
            lines += [f"{atom[name]} :- {comes}." for name in gives]
    start = time.perf_counter()
    values = get_evaluatable("sdd").create_from(PrologString("\n".join(lines))).evaluate()
    results.send((*values.values(), time.perf_counter() - start))


def beside_cp_sat() -> None:
    row("Case", "Relevant", "CP-SAT, ms", "Ours, ms", "Ratio")
    for case in cases("fewest"):
        network, sizes = pruned(composure("convert", case)), set[int]()
        seconds = 20.0
        for workers in (8, 1):
            runs = [cp_sat(network, workers, seconds) for _ in range(3)]
            seconds = min(seconds, statistics.median(time for _, time in runs))
            sizes.update(size for size, time in runs if time < float("inf"))
        answer = ours("solve", network)
        assert answer["status"] == "optimal" and sizes <= {len(answer["services"])}
        ratio = seconds / answer["seconds"]
        times = (f"{1e3 * seconds:.1f}", f"{1e3 * answer['seconds']:.2f}")
        row(case["name"], len(network["services"]), *times, f"{ratio:.0f}")


def beside_problog() -> None:
    row("Answer to", "Services", "ProbLog, s", "Ours, ms", "Ratio")
    for case in cases("redundant"):
        if "at_most" not in case["expect"]:
            continue
        network = pruned(composure("convert", case), set(solve(case)["services"]))
        estimate = ours("probability", network)
        receiver, sender = multiprocessing.Pipe(duplex=False)
        process = multiprocessing.Process(target=problog, args=(network, sender))
        process.start()
        theirs, ratio = f"timed out at {PROBLOG_SECONDS}", ""
        if receiver.poll(PROBLOG_SECONDS):
            value, seconds = receiver.recv()
            assert estimate["interval"][0] - 1e-9 <= value <= estimate["interval"][1] + 1e-9
            theirs, ratio = f"{seconds:.2f}", f"{seconds / estimate['seconds']:.0f}"
        elif not process.is_alive():
            theirs, ratio = "failed", ""
        process.kill()
        mine = f"{1e3 * estimate['seconds']:.2f}" if estimate["exact"] else "only estimated"
        row(
            case["name"], len(network["services"]), theirs, mine, ratio if estimate["exact"] else ""
        )


if __name__ == "__main__":
    if sys.argv[1:] != ["problog"]:
        beside_cp_sat()
    if sys.argv[1:] != ["cp-sat"]:
        beside_problog()
