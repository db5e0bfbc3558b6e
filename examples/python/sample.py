"""Runs the commands of a file on a stack of numbers."""

from dataclasses import dataclass, field
import re


@dataclass
class Machine:
    stack: list[float] = field(default_factory=list)

    def run(self, line: str, /, *, echo: bool = False) -> None:
        match = re.match(r"[^#]*", line)
        match (match[0].split(), self.stack):
            case (["push", *words], _) if words:
                self.stack += [float(word) for word in words]
            case (["add" | "sum"], [*rest, a, b]):
                self.stack = [*rest, a + b]
            case _:
                raise ValueError(f"cannot run {line!r}")
        if echo and \
                self.stack:
            print(self.stack[-1])


def main(source, target):
    machine = Machine()
    with (open(source) as lines, open(target, "w") as out):
        while line := lines.readline():
            machine.run(line)
        print(*machine.stack, sep="\n", file=out)
