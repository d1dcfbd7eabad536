# SPDX-License-Identifier: GPL-2.0-only
"""Measurements in the guest, on the deterministic clock."""

import functools
import random
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import rig
import workloads
from rig.results import Result, parse_counters

TRACING = "/sys/kernel/tracing"
CONSOLE_LINES = 40
IDLE_SECONDS = 25

PRELUDE = f"""
set -e
grep -q tracefs /proc/mounts || mount -t tracefs none {TRACING}
# Each workload starts on a panel that is as new, as it does with "play".
renew() {{
    driver=$(readlink -f $1/driver)
    echo ${{1##*/}} > $driver/unbind
    echo ${{1##*/}} > $driver/bind
    echo 1 > $1/sync
}}
trace_on() {{
    echo > {TRACING}/trace
    echo $* > {TRACING}/set_event
}}
trace_off() {{
    echo > {TRACING}/set_event
    cat {TRACING}/trace > /out/$1
}}
"""


@dataclass(frozen=True)
class Frame:
    writes: int
    reads: int
    transfers: int
    ns: int
    latency_ns: int
    plan_ns: int


@dataclass(frozen=True)
class Habits:
    """How one panel treats the rest of the system."""
    mmap_latency_ns: int
    longest_hold_ns: int
    allocations: int
    idle_runs: int
    memory: int


@functools.cache
def frames_pbm(workload: str, width: int, height: int, seed: int, count: int) -> bytes:
    frames = workloads.frames(workload, width, height, seed)[:count]
    return b"".join(workloads.to_pbm(frame, width) for frame in frames)


def _counters(path: Path) -> list[dict[str, int]]:
    return [parse_counters(line) for line in path.read_text().splitlines()]


@dataclass(frozen=True)
class Bench:
    out: Path
    seed: int
    frontend: str

    def _run(self, title: str, names: list[str], script: str, files: dict[str, bytes],
             polled: bool = False, **options: Any) -> Result:
        panels = [rig.panel(name, polled=polled, frontend=self.frontend,
                            set={"dotlcd,refresh-ms": 0}) for name in names]
        return rig.run(panels, PRELUDE + script, out=self.out / f"{title}-{self.frontend}",
                       files=files, timeout=3000, **options).check()

    def _pbm(self, name: str, workload: str, count: int) -> bytes:
        return frames_pbm(workload, *rig.panel(name).fb_size, self.seed, count)

    def play(self, title: str, names: list[str], kinds: list[str], count: int = workloads.FRAMES,
             polled: bool = False) -> dict[tuple[str, str], list[Frame]]:
        """Every frame but the first, of each workload on each panel."""
        jobs = [(index, name, kind) for index, name in enumerate(names) for kind in kinds]
        script = "".join(f"""
            renew $DEV{index}
            trace_on dotlcd:dotlcd_flush_end
            fbshow -p {index} -c /out/{index}-{kind} {index}-{kind}.pbm
            trace_off {index}-{kind}.trace
            """ for index, _, kind in jobs)
        result = self._run(title, names, script, {
            f"{index}-{kind}.pbm": self._pbm(name, kind, count) for index, name, kind in jobs},
            polled)

        measured = {}
        for index, name, kind in jobs:
            plans = re.findall(r"plan_ns=(\d+)", (result.out / f"{index}-{kind}.trace").read_text())
            measured[name, kind] = [
                Frame(frame["mark_writes"], frame["mark_reads"], frame["mark_transfers"],
                      frame["last_ns"] - frame["first_ns"],
                      max(frame["first_ns"] - frame["mark_ns"], 0), int(plan_ns))
                for frame, plan_ns in zip(_counters(result.out / f"{index}-{kind}"), plans,
                                          strict=True)][1:]
        return measured

    def console(self, names: list[str]) -> dict[str, tuple[int, int]]:
        """Cycles for fbcon to scroll, and for the frames that it showed to be written whole."""
        source = random.Random(self.seed)
        files = {}
        for index, name in enumerate(names):
            columns = rig.panel(name).width // 8
            lengths = [source.randint(columns // 2, columns - 1) for _ in range(CONSOLE_LINES)]
            files[f"{index}.txt"] = "".join("".join(source.choices("etaoinshrdlu_", k=length))
                                            + "\n" for length in lengths).encode()

        script = "".join(f"""
            con2fbmap 1 $(fb_of {index} | tr -dc 0-9)
            printf '\\033c' > /dev/tty1
            cat {index}.txt > /dev/tty1
            sleep 0.2
            cat $SIM{index}/glass > {index}.pbm
            echo > $SIM{index}/counters
            while read -r line; do
                echo $line > /dev/tty1
                sleep 0.19
                cat $SIM{index}/glass >> {index}.pbm
            done < {index}.txt
            cat $SIM{index}/counters > /out/{index}.console
            """ for index in range(len(names)))
        script += "echo 0 > /sys/class/vtconsole/vtcon1/bind\n"
        script += "".join(f"""
            renew $DEV{index}
            fbshow -p {index} -c /out/{index}.played {index}.pbm
            """ for index in range(len(names)))
        out = self._run("console", names, script, files, console=True, packages=["fbset"]).out

        def writes(file: str) -> list[int]:
            return [frame["mark_writes"] for frame in _counters(out / file)]

        return {name: (writes(f"{index}.console")[0], sum(writes(f"{index}.played")[1:]))
                for index, name in enumerate(names)}

    def habits(self, names: list[str]) -> dict[str, Habits]:
        script = "".join(f"""
            # An open file keeps the last close from hurrying the frame.
            exec 3< $FB{index}
            fbshow -p {index} -m -n -f 0 -c /dev/null {index}.pbm
            quiet
            cat $SIM{index}/counters > /out/{index}.mmap
            trace_on 'dotlcd:*' kmem:kmalloc kmem:kmem_cache_alloc kmem:mm_page_alloc
            fbshow -p {index} -f 1 {index}.pbm
            trace_off {index}.allocations
            echo 1 > $SIM/../watch_holds
            fbshow -p {index} -c /out/{index}.holds {index}.pbm
            echo 0 > $SIM/../watch_holds
            cat /sys/kernel/debug/dotlcd/${{DEV{index}##*/}}/memory > /out/{index}.memory
            """ for index in range(len(names)))
        script += f"""
            quiet
            trace_on workqueue:workqueue_execute_start
            sleep {IDLE_SECONDS}
            trace_off idle
            """
        out = self._run("habits", names, script, {
            f"{index}.pbm": self._pbm(name, "noise", 3) for index, name in enumerate(names)}).out

        idle_runs = len(re.findall(r"function (dotlcd|drm)_", (out / "idle").read_text()))
        measured = {}
        for index, name in enumerate(names):
            mapped = _counters(out / f"{index}.mmap")[0]
            measured[name] = Habits(
                mapped["first_ns"] - mapped["mark_ns"],
                max(frame["max_hold_ns"] for frame in _counters(out / f"{index}.holds")),
                _allocations((out / f"{index}.allocations").read_text()), idle_runs,
                int((out / f"{index}.memory").read_text()))
        return measured


def _allocations(trace: str) -> int:
    """Those that the worker itself makes in the one flush of a trace, interrupts aside."""
    flush = re.search(r"^ *(\S+) .* dotlcd_flush_start:.*?\n((?:.*\n)*?).* dotlcd_flush_end:",
                      trace, re.MULTILINE)
    if not flush:
        raise rig.SimError("the trace shows no flush")
    return len(re.findall(rf"^ *{re.escape(flush[1])} +\[\d+\] ..\.", flush[2], re.MULTILINE))
