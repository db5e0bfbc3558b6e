"""Parsing speed as a share of hand-written, and its chart."""

import csv
import statistics
from pathlib import Path

from common import BENCHES, cargo, print_table

Shares = dict[str, dict[str, float]]


def measure(data: Path | None, chart: Path | None) -> None:
    command = ["run", "--release", "-p", "runner", "--features", "peers", "--", "--tsv"]
    lines = cargo(BENCHES, *command, *([str(data)] if data else [])).splitlines()
    speeds: Shares = {}
    for row in csv.DictReader(lines, delimiter="\t"):
        speeds.setdefault(row["contestant"], {})[row["input"]] = float(row["best_mb_s"])
    hand = speeds.pop("hand")
    shares = {name: {i: s / hand[i] for i, s in row.items()} for name, row in speeds.items()}

    def cells(name: str, row: dict[str, float]) -> list[str]:
        mean = f"{statistics.geometric_mean(row.values()):.2f}" if len(row) == len(hand) else ""
        return [name, *(f"{row[i]:.2f}" if i in row else "" for i in hand), mean]

    rows = [cells(name, row) for name, row in shares.items()]
    reference = ["hand-written, MB/s", *(f"{speed:.0f}" for speed in hand.values()), ""]
    print_table(["", *hand, "geometric mean"], [*rows, reference])
    if chart:
        chart.write_text(draw(shares))


def draw(shares: Shares) -> str:
    """For each input, a bar for rightmost and one for the fastest other library."""
    left, scale, pitch = 110, 380, 52
    ours = shares["rightmost"]
    height = 44 + pitch * len(ours)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 {height}" width="720"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        f'<rect width="720" height="{height}" fill="#fff"/>',
        f'<path d="M{left + scale} 26V{height - 8}" stroke="#222" stroke-dasharray="3 3"/>',
        f'<text x="{left + scale}" y="18" text-anchor="middle">hand-written speed</text>',
    ]
    for number, (name, share) in enumerate(ours.items()):
        top = 36 + pitch * number
        others = [(row[name], peer) for peer, row in shares.items() if row is not ours and name in row]
        parts.append(f'<text x="{left - 10}" y="{top + 24}" text-anchor="end">{name}</text>')
        for y, colour, (value, label) in [(top, "#1f6fd0", (share, "rightmost")), (top + 20, "#9aa0a6", max(others))]:
            width = round(value * scale)
            parts.append(f'<rect x="{left}" y="{y}" width="{width}" height="18" fill="{colour}"/>')
            ink = "#fff" if label == "rightmost" else "#222"
            parts.append(f'<text x="{left + 6}" y="{y + 14}" fill="{ink}">{label} {value:.2f}</text>')
    return "\n".join([*parts, "</svg>\n"])
