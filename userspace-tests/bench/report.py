# SPDX-License-Identifier: GPL-2.0-only
"""Runs the benchmark and prints its tables. Exits 1 if a target is missed."""

import argparse
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import mean

import chart
import rig
import targets
from measure import Bench, Frame
from targets import Figure, Played

OUT = rig.ROOT / "build" / "bench"
PEERS = ("u8g2", "u8g2_tiles", "lcd4linux")
FRONTENDS = ("fbdev", "drm")
POLLED_FRAMES = 3


def table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    lines = [head, ["-" * width for width in widths], *rows]
    return "".join("| " + " | ".join(map(str.ljust, line, widths)) + " |\n" for line in lines)


def compare(played: Played, seed: int) -> dict[str, dict[str, dict[str, float]]]:
    """The peers were measured for one seed only."""
    cycles: dict[str, dict[str, dict[str, float]]] = {}
    for (name, workload), frames in played.items():
        row = targets.peers()[name, workload] if seed == targets.TABLE_SEED else {}
        cycles.setdefault(name, {})[workload] = {
            **{peer: float(row[peer]) for peer in PEERS if row.get(peer, "-") != "-"},
            "reference": targets.reference_and_floor(name, workload, seed)[0],
            "dotlcd": targets.cycles(frames)}
    return cycles


def cycles_table(cycles: chart.Cycles, seed: int) -> str:
    drivers = list(chart.COLOURS)
    return table(["Panel", "Workload", *drivers, "floor"], [
        [name, workload, *(f"{row[driver]:.1f}" if driver in row else "-" for driver in drivers),
         f"{targets.reference_and_floor(name, workload, seed)[1]:.1f}"]
        for name, workloads in cycles.items() for workload, row in workloads.items()])


def full_frame_table(played: Played, polled: Played) -> str:
    def ms(frames: list[Frame]) -> str:
        return f"{mean(frame.ns for frame in frames) / 1e6:.1f}"

    rows = []
    for name in targets.PANELS:
        asked = polled.get((name, "noise"))
        rows.append([name, ms(played[name, "noise"]), ms(asked) if asked else "-",
                     f"{mean(frame.reads for frame in asked):.0f}" if asked else "-"])
    return table(["Full frame", "Write-only, ms", "Polled, ms", "Status reads"], rows)


def targets_table(figures: Sequence[Sequence[Figure]]) -> str:
    return table(["Target", *FRONTENDS, "Limit"], [
        [row[0].what, *(f"{each.value:.3g}{'' if each.met else ' MISSED'}" for each in row),
         f"{'at least' if row[0].at_least else 'at most'} {row[0].limit:g}"]
        for row in zip(*figures)])


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--seed", type=int, default=targets.TABLE_SEED, help="of the workloads")
    seed = parser.parse_args().seed

    print("bench: measuring in simulated guests; this takes a few minutes", file=sys.stderr)
    benches = [Bench(OUT, seed, frontend) for frontend in FRONTENDS]
    try:
        polled = benches[0].play("polled", list(filter(rig.can_poll, targets.PANELS)), ["noise"],
                                 POLLED_FRAMES, polled=True)
        with ThreadPoolExecutor() as pool:
            played, figures = zip(*pool.map(targets.measure_all, benches))
    except rig.SimError as error:
        sys.exit(f"bench: {error}")

    cycles = compare(played[0], seed)
    report = "\n".join([cycles_table(cycles, seed), full_frame_table(played[0], polled),
                        targets_table(figures)])
    (OUT / "report.md").write_text(report)
    (OUT / "cycles.svg").write_text(chart.draw(cycles))
    print(f"{report}\nAll figures are simulated. The chart is {OUT / 'cycles.svg'}")
    return int(not all(figure.met for each in figures for figure in each))


if __name__ == "__main__":
    sys.exit(main())
