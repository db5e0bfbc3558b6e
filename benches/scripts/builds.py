"""What each contestant costs to build, and the size of its program."""

import json
import shutil
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from common import BENCHES, ROOT, cargo, cpu_seconds, print_table

TIMED = ["rightmost", "pomelo", "lalrpop-logos", "rusty-lr", "hand"]
SIZED = ["rightmost", "hand", "winnow", "chumsky", "pomelo", "lalrpop-logos", "rusty-lr", "grmtools"]


@dataclass
class Build:
    """One contestant's Lua parser, and the edit that its manifest describes."""

    root: Path
    package: str
    grammar: Path
    before: str
    after: str

    def cargo(self, *command: str) -> None:
        selection = ["-p", self.package, "--no-default-features", "--features", "lua"]
        cargo(self.root, *command, "--frozen", *selection)

    def clean(self, *command: str) -> float:
        """CPU seconds, dependencies included."""
        shutil.rmtree(self.root / "target", ignore_errors=True)
        return cpu_seconds(lambda: self.cargo(*command))

    def after_edit(self, command: str) -> float:
        """Wall seconds."""
        original = self.grammar.read_text()
        self.cargo(command)
        self.grammar.write_text(original.replace(self.before, self.after))
        start = time.monotonic()
        self.cargo(command)
        seconds = time.monotonic() - start
        self.grammar.write_text(original)
        return seconds


def measure_times(runs: int) -> None:
    """Works on a copy, since it edits the grammars."""
    with tempfile.TemporaryDirectory() as temporary:
        root = Path(temporary) / "benches"
        shutil.copytree(BENCHES, root, ignore=shutil.ignore_patterns("target"))
        manifest = root / "Cargo.toml"
        runtime = json.dumps(str(ROOT / "runtime"))
        manifest.write_text(manifest.read_text().replace('"../runtime"', runtime))
        cargo(root, "fetch")
        packages = json.loads(cargo(root, "metadata", "--no-deps", "--format-version=1"))["packages"]

        def row(name: str) -> list[str]:
            package = next(found for found in packages if found["name"] == f"with-{name}")
            edit = package["metadata"]["build-cost"]["lua"]
            grammar = Path(package["manifest_path"]).parent / edit["file"]
            build = Build(root, package["name"], grammar, edit["from"], edit["to"])
            release = min(build.clean("build", "--release") for _ in range(runs))
            debug = min(build.clean("build") for _ in range(runs))
            edits = [min(build.after_edit(command) for _ in range(runs)) for command in ("check", "build")]
            return [name, *(f"{seconds:.2f}" for seconds in edits), f"{debug:.1f}", f"{release:.1f}"]

        heads = ["Lua", "check after an edit, s", "build after an edit, s", "clean debug, CPU s", "clean release, CPU s"]
        print_table(heads, map(row, TIMED))


def measure_caller() -> None:
    """What a release build of the GraphQL grammar costs, and what a crate that calls it does."""

    def seconds(*target: str) -> str:
        return f"{cpu_seconds(lambda: cargo(BENCHES, 'build', '--release', '-p', 'graphql', *target)):.1f}"

    seconds("--lib")
    cargo(BENCHES, "clean", "--release", "-p", "graphql")
    row = ["GraphQL", seconds("--lib"), seconds("--example", "parse"), seconds("--example", "recover")]
    print_table(["release build, CPU s", "the grammar's crate", "a caller of `parse`", "a caller of `recover`"], [row])


def measure_sizes() -> None:
    def size(*features: str) -> int:
        command = ["build", "--release", "-p", "smallest", "--features", ",".join(features)]
        cargo(BENCHES, *command, "--config", "profile.release.package.smallest.strip=true")
        return (BENCHES / "target" / "release" / "smallest").stat().st_size

    empty = size()
    rows = ([name, f"{(size(f'with-{name}') - empty) / 1000:.0f}"] for name in SIZED)
    print_table(["JSON", f"kB beyond an empty program's {empty / 1000:.0f}"], rows)
