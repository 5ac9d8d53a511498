"""Times a call from Python, ours or a peer's.

Reads JSON: the `package` to import; the expression that makes a `code`; an expression of `data` that is
the `argument`; the `call`, of `code` and `argument`; and in hex, each call's `inputs` and `outputs`.
Prints the package's version and the nanoseconds for each call, or `wrong` if an output is another.
"""

import importlib
import json
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import numpy as np

SAMPLING_SECONDS: float = 0.2


def as_bytes(result: Any) -> bytes:
    return b"".join(result) if isinstance(result, list) else bytes(result)


def main() -> None:
    job: dict[str, Any] = json.load(sys.stdin)
    package: str = job["package"]
    names: dict[str, Any] = {"np": np, "package": importlib.import_module(package)}
    names["code"] = eval(job["code"], names)
    arguments: list[Any] = [
        eval(job["argument"], names | {"data": bytes.fromhex(it)}) for it in job["inputs"]
    ]
    call: Callable[[Any], Any] = eval(f"lambda argument: {job['call']}", names)

    # A slow peer has only this first sample.
    start: float = time.perf_counter()
    results: list[Any] = [call(argument) for argument in arguments]
    least: float = time.perf_counter() - start
    if [as_bytes(result).hex() for result in results] != job["outputs"]:
        print("wrong")
        return

    del results
    end: float = time.perf_counter() + SAMPLING_SECONDS
    while least < SAMPLING_SECONDS and (start := time.perf_counter()) < end:
        for argument in arguments:
            call(argument)
        least = min(least, time.perf_counter() - start)
    distribution: str = package.split(".")[0].replace("creedsolo", "reedsolo")
    print(version(distribution), least * 1e9 / len(arguments))


if __name__ == "__main__":
    main()
