"""A very large yacc grammar: the command and the macro beside Bison."""

import json
import tempfile
from pathlib import Path

from common import ROOT, cargo, cpu_seconds, print_table, run


def measure(grammar: Path, runs: int) -> None:
    cargo(ROOT, "build", "--release", "-p", "rightmost-cli")
    command = str(ROOT / "target" / "release" / "rightmost")
    with tempfile.TemporaryDirectory() as temporary:
        crate = Path(temporary)
        (crate / "src").mkdir()
        (crate / "Cargo.toml").write_text(
            '[package]\nname = "imported"\nedition = "2024"\n[workspace]\n'
            f"[dependencies]\nrightmost.path = {json.dumps(str(ROOT / 'runtime'))}\n"
        )
        (crate / "src" / "lib.rs").write_text(run(ROOT, command, "import", str(grammar)))
        cargo(crate, "build")

        def build() -> float:
            cargo(crate, "clean", "-p", "imported")
            return cpu_seconds(lambda: cargo(crate, "build"))

        def best(*words: str) -> float:
            return min(cpu_seconds(lambda: run(crate, *words)) for _ in range(runs))

        times = {
            "`bison -Flr.type=ielr`": best("bison", "-Flr.type=ielr", "-o", "parser.c", str(grammar)),
            "`rightmost check --algorithm lr1`": best(command, "check", "--algorithm", "lr1", str(grammar)),
            "debug build of the imported crate": min(build() for _ in range(runs)),
        }
    bison = next(iter(times.values()))
    rows = ([name, f"{seconds:.2f}", f"{seconds / bison:.2f}"] for name, seconds in times.items())
    print_table(["PostgreSQL", "CPU s", "share of Bison's"], rows)
