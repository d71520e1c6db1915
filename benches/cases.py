"""The shared cases, read through the `composure` command."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]
SHARED = Path(os.environ.get("SHARED", "../shared"))
COMMAND = "target/release/composure"


def cases(suite: str) -> list[Json]:
    lines = (SHARED / "cases" / f"{suite}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def composure(verb: str, case: Json, *flags: str) -> Json:
    files = [str(SHARED / "data" / file) for file in case["files"]] if "files" in case else ["-"]
    model = json.dumps(case.get("model")).encode()
    done = subprocess.run(
        [COMMAND, verb, *files, *flags], input=model, capture_output=True, check=False
    )
    result: Json = json.loads(done.stdout)
    return result


def solve(case: Json) -> Json:
    target = ["--alpha", str(case["alpha"])] if "alpha" in case else []
    return composure("solve", case, *target, "--time-limit", "10", "--json")


def in_wasm(verb: str, model: Json) -> Json:
    """The result of `solve` or `probability` in Node, with its median `seconds`."""
    command = ["node", "benches/time-wasm.js", verb]
    result: Json = json.loads(subprocess.check_output(command, input=json.dumps(model).encode()))
    return result


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
