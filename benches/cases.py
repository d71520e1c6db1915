"""The shared cases, read through the `composure` command."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]
SHARED = Path(os.environ.get("SHARED", "../shared"))


def cases(suite: str) -> list[Json]:
    lines = (SHARED / "cases" / f"{suite}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def composure(verb: str, case: Json, *flags: str) -> Json:
    files = [str(SHARED / "data" / file) for file in case["files"]]
    command = ["target/release/composure", verb, *files, *flags]
    result: Json = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    return result


def solve(case: Json) -> Json:
    return composure("solve", case, "--alpha", str(case["alpha"]), "--time-limit", "10", "--json")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
