"""Simulated annealing for the prize-collecting TSP, as an outside solver.

Usage: anneal.py INSTANCE MIN_PRIZE SEED EVALUATIONS TEMPERATURE
"""

import math
import random
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Instance:
    prize: list[int]
    penalty: list[int]
    distance: list[list[int]]

    def cost(self, tour: list[int]) -> int:
        length = sum(self.distance[a][b] for a, b in zip(tour, tour[1:] + tour[:1]))
        return length + sum(self.penalty) - sum(self.penalty[v] for v in tour)


def read(path: Path) -> Instance:
    """Reads the prizes, the penalties and the matrix, passing over captions."""
    lines = [line.split() for line in path.read_text(errors="replace").splitlines()]
    rows = [[int(word) for word in line] for line in lines if line and line[0].isdigit()]
    return Instance(rows[0], rows[1], rows[2:])


def neighbour(tour: list[int], size: int, rng: random.Random) -> list[int]:
    """Reverses a stretch, or adds or drops a vertex. The depot stays first."""
    i, j = sorted(rng.randint(1, len(tour)) for _ in range(2))
    if rng.random() < 0.6:
        return tour[:i] + tour[i:j][::-1] + tour[j:]
    vertex = rng.randrange(1, size)
    if vertex in tour:
        return [v for v in tour if v != vertex]
    return tour[:i] + [vertex] + tour[i:]


def report(tour: list[int], cost: int, evaluations: int) -> None:
    print("evaluations", evaluations)
    print("tour", *(v + 1 for v in tour))  # tourbench counts from 1
    print("cost", cost)


def anneal(instance: Instance, min_prize: int, seed: int, evaluations: int, temperature: float) -> None:
    rng, size = random.Random(seed), len(instance.prize)
    tour = list(range(size))
    cost = best = instance.cost(tour)
    report(tour, cost, 1)
    for count in range(2, evaluations + 1):
        trial = neighbour(tour, size, rng)
        if sum(instance.prize[v] for v in trial) < min_prize:
            continue
        trial_cost = instance.cost(trial)
        if trial_cost - cost <= -temperature * (1 - count / evaluations) * math.log(1 - rng.random()):
            tour, cost = trial, trial_cost
        if cost < best:
            best = cost
            report(tour, cost, count)
    print("evaluations", evaluations)


if __name__ == "__main__":
    anneal(read(Path(sys.argv[1])), int(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), float(sys.argv[5]))
