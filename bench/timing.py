"""Makes times steady, and prints them with their spread, as timing.c does."""

import os
import time
from collections.abc import Callable

PARTS = 3
MOST_TURNS = 60
SECONDS = 10


def pin() -> None:
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def in_turn(actions: list[Callable[[], float]]) -> list[list[float]]:
    """For each action, the seconds that it says it took, turn by turn."""
    rounds: list[list[float]] = []
    spent = 0.0
    while len(rounds) < PARTS or (len(rounds) < MOST_TURNS and spent < SECONDS):
        rounds.append([action() for action in actions])
        spent += sum(rounds[-1])
    return [list(times) for times in zip(*rounds)]


def low_time(times: list[float]) -> float:
    return sorted(times)[len(times) // 10]


def print_head(peers: str, *more: str) -> None:
    heads = ["job", "against", "ours, ms", "theirs, ms", "ratio", "spread", "target", *more]
    print(f"\n{peers}\n\n| {' | '.join(heads)} |\n|{' --- |' * len(heads)}")


def print_row(job: str, peer: str, times: list[list[float]], target: float | None,
              *more: str) -> None:
    mine, other = times
    ratio, length = low_time(mine) / low_time(other), len(mine) // PARTS
    parts = [ratio] + [low_time(mine[start:start + length]) / low_time(other[start:start + length])
                       for start in range(0, PARTS * length, length)]
    digits = 2 if ratio >= 0.1 else 3
    cells = [job, peer, f"{1000 * low_time(mine):.0f}", f"{1000 * low_time(other):.0f}",
             f"{ratio:.{digits}f}", f"{min(parts):.{digits}f} to {max(parts):.{digits}f}",
             f"{target}, missed" if target and ratio > target else str(target or "")]
    print(f"| {' | '.join([*cells, *more])} |", flush=True)
