"""A very large yacc grammar: the command and the macro beside Bison, and the parser's speed."""

import json
import re
import tempfile
from pathlib import Path

from common import ROOT, cargo, cpu_seconds, print_table, run

SENTENCES = 20_000

# Prints the nanoseconds for a token of `parse_tokens` and of `recover_tokens`.
MAIN = """
use imported::{PARSER, Token};
fn main() {
    let text = std::fs::read_to_string("sentences").unwrap();
    let token = |name: &str| match name { ARMS _ => panic!("{name} is no token") };
    let sentences = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace().map(token))));
    let modes: [fn(&[Token]) -> bool; 2] = [
        |tokens| PARSER.ENTRY().parse_tokens(tokens.iter().copied()).is_ok(),
        |tokens| PARSER.ENTRY().recover_tokens(tokens.iter().copied()).errors.is_empty(),
    ];
    for accepts in modes {
        let seconds = (0..30).map(|_| {
            let start = std::time::Instant::now();
            assert!(sentences.iter().all(|sentence| accepts(sentence)));
            start.elapsed().as_secs_f64()
        });
        println!("{:.1}", seconds.fold(f64::MAX, f64::min) * 1e9 / sentences.concat().len() as f64);
    }
}
"""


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
        beside_bison(crate, command, grammar, runs)
        print()
        parsing(crate, command)


def build(crate: Path, *profile: str) -> float:
    """CPU seconds for the grammar's library alone, once its dependencies are built."""
    cargo(crate, "build", "--package", "rightmost", *profile)
    cargo(crate, "clean", "--package", "imported", *profile)
    return cpu_seconds(lambda: cargo(crate, "build", "--lib", *profile))


def beside_bison(crate: Path, command: str, grammar: Path, runs: int) -> None:
    def best(*words: str) -> float:
        return min(cpu_seconds(lambda: run(crate, *words)) for _ in range(runs))

    times = {
        "`bison -Flr.type=ielr`": best("bison", "-Flr.type=ielr", "-o", "parser.c", str(grammar)),
        "`rightmost check --algorithm lr1`": best(command, "check", "--algorithm", "lr1", str(grammar)),
        "debug build of the imported crate": min(build(crate) for _ in range(runs)),
    }
    bison = next(iter(times.values()))
    rows = ([name, f"{seconds:.2f}", f"{seconds / bison:.2f}"] for name, seconds in times.items())
    print_table(["PostgreSQL", "CPU s", "share of Bison's"], rows)


def parsing(crate: Path, command: str) -> None:
    """The usual driver beside the tables, on random sentences."""
    library = crate / "src" / "lib.rs"
    source = library.read_text()
    generate = ["generate", str(library), "--tokens", "--count", str(SENTENCES)]
    (crate / "sentences").write_text(run(crate, command, *generate))

    arms = "".join(f'"{name}" => {value},' for name, value in re.findall(r"token (\w+) = (\S+);", source))
    main = MAIN.replace("PARSER", re.findall(r"pub struct (\w+);", source)[0])
    main = main.replace("ENTRY", re.findall(r"pub rule (\w+)", source)[0])
    (crate / "src" / "main.rs").write_text(main.replace("ARMS", arms))

    def row(name: str, attribute: str) -> list[str]:
        library.write_text(source.replace("pub struct", f"{attribute} pub struct"))
        seconds = build(crate, "--release")
        return [name, f"{seconds:.1f}", *cargo(crate, "run", "--release").split()]

    drivers = {"default": "", "`tables`": "#[grammar(driver = tables)]"}
    heads = ["driver", "release build, CPU s", "`parse_tokens`, ns a token", "`recover_tokens`, ns a token"]
    print_table(heads, (row(name, attribute) for name, attribute in drivers.items()))
