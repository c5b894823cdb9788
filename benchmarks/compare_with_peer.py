"""Times Microagg's Solve beside microagg1d, the paper's own code, on the same values in one run.

    python3 benchmarks/compare_with_peer.py [PLOT.png]

Needs an installed microagg1d, and matplotlib for the plot. Each time is the best of runs that are taken in turns,
which leaves out compilation. Both costs are computed here, from each side's labels.
"""
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numba
import numpy as np
from microagg1d import univariate_microaggregation

ROUNDS = 15
KS = (2, 5, 10, 100, 1000, 10_000)
COSTS = {
    "sse": "SquaredError",
    "sae": "AbsoluteError",
    "maxdist": "MaxDistance",
    "roundup": "RoundUp",
    "rounddown": "RoundDown",
}
SIDES = ("microagg1d", "Microagg, one thread", "Microagg, all threads")
PROJECT = Path(__file__).parent / "Microagg.Benchmarks"


def total_cost(values: np.ndarray, labels: np.ndarray, cost: str, k: int) -> float:
    order = np.lexsort((values, labels))
    x = values[order]
    starts = np.flatnonzero(np.diff(labels[order], prepend=-1))
    sizes = np.diff(starts, append=len(x))
    if sizes.min() < k:
        return math.inf
    offsets = x - np.repeat(x[starts], sizes)
    widths = offsets[starts + sizes - 1]
    if cost == "maxdist":
        return math.fsum(widths) / 2
    centres = {
        "sse": np.add.reduceat(offsets, starts) / sizes,
        "sae": offsets[starts + sizes // 2],
        "roundup": widths,
        "rounddown": np.zeros(len(starts)),
    }[cost]
    return math.fsum(np.abs(offsets - np.repeat(centres, sizes)) ** (2 if cost == "sse" else 1))


def time_peer(values: np.ndarray, k: int, cost: str) -> tuple[float, np.ndarray]:
    start = time.perf_counter()
    labels = univariate_microaggregation(values, k, cost=cost)
    return 1000 * (time.perf_counter() - start), labels


def time_ours(server: subprocess.Popen[str], k: int, cost: str, threads: int) -> float:
    assert server.stdin and server.stdout
    print(COSTS[cost], k, threads, file=server.stdin, flush=True)
    return float(server.stdout.readline())


def draw(path: str, times: dict[str, list[float]]) -> None:
    from matplotlib import pyplot

    _, axes = pyplot.subplots(figsize=(7, 4), layout="constrained")
    for name, line in times.items():
        axes.loglog(KS, line, "o-", label=name)
    axes.set(xlabel="k", ylabel="ms", title="1,000,000 unsorted doubles to labels, squared error")
    axes.set_xticks(KS, [f"{k:,}" for k in KS])
    axes.set_yticks([10, 30, 100, 300, 1000], ["10", "30", "100", "300", "1,000"])
    axes.grid(alpha=0.3)
    axes.legend()
    pyplot.savefig(path, dpi=110)


def time_all(server: subprocess.Popen[str], values: np.ndarray) -> dict[tuple[str, int], list[float]]:
    """Each side's best time. Every case has a turn in each round, since a slow spell can last many seconds."""
    best = {(cost, k): [math.inf] * len(SIDES) for cost in COSTS for k in KS}
    for _ in range(ROUNDS):
        for cost, k in best:
            peer, _ = time_peer(values, k, cost)
            one = time_ours(server, k, cost, threads=1)
            every = time_ours(server, k, cost, threads=-1)
            best[cost, k] = list(map(min, best[cost, k], (peer, one, every)))
    return best


def main() -> None:
    values = np.random.default_rng(1).random(1_000_000)
    subprocess.run(["dotnet", "build", "-c", "Release", PROJECT], check=True, stdout=subprocess.DEVNULL)
    print(f"numpy {np.__version__}, numba {numba.__version__}")
    print("cost           k   peer ms  one thread   all threads           peer cost            our cost  peer / ours")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "values"
        values.tofile(path)
        command = ["dotnet", "run", "-c", "Release", "--no-build", "--project", str(PROJECT), "--", "serve", str(path)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
            times = time_all(server, values)
            for (cost, k), (peer, one, every) in times.items():
                _, labels = time_peer(values, k, cost)
                time_ours(server, k, cost, threads=-1)
                theirs = total_cost(values, labels, cost, k)
                ours = total_cost(values, np.fromfile(f"{path}.labels", np.int32), cost, k)
                print(f"{cost:9} {k:6} {peer:9.0f} {one:5.1f} {peer / one:4.1f}x  {every:5.1f} {peer / every:5.1f}x"
                      f" {theirs:19.12e} {ours:19.12e} {theirs / ours:12.9f}", flush=True)
    if len(sys.argv) > 1:
        draw(sys.argv[1], {side: [times["sse", k][place] for k in KS] for place, side in enumerate(SIDES)})


if __name__ == "__main__":
    main()
