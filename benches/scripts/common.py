"""Running, timing and printing."""

import os
import resource
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
ROOT = BENCHES.parent


def run(folder: Path, *command: str, **env: str) -> str:
    """The output of a command that must succeed."""
    try:
        done = subprocess.run(
            command, cwd=folder, env=os.environ | env, capture_output=True, text=True, check=False
        )
    except FileNotFoundError:
        sys.exit(f"{command[0]} is not installed")
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return done.stdout


def cargo(folder: Path, *arguments: str, **env: str) -> str:
    """The output of cargo, which builds into the `target` of `folder`."""
    return run(folder, "cargo", *arguments, CARGO_TARGET_DIR=str(folder / "target"), **env)


def cpu_seconds(action: Callable[[], object]) -> float:
    """User and system time of all the processes that `action` runs."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    action()
    return used() - before


def print_table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print(f"| {' | '.join(heads)} |\n| --- |{' ---: |' * (len(heads) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
