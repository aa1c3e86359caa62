"""Maps how many islands a solid film leaves, against its length and its contact angle.

python islands.py                         on this machine's threads
python islands.py tcp://SCHEDULER:8786    on a Dask cluster, whose workers have dewet
"""

import os
import sys
from concurrent.futures import Executor, ThreadPoolExecutor

import dewet

FILM = {
    "parameters": {"length": 100, "angle": 90},
    "domain": {"width": "length + 20", "height": 30},
    "drops": [{"film": {"thickness": 1, "from": 10, "to": "10 + length"}}],
    "angle": "angle",
    "motion": "diffusion",
}
LENGTHS = (50, 100, 160, 250, 400)
ANGLES = (60, 90, 120, 150)


def count_islands(length: float, angle: float) -> int:
    simulation = dewet.Simulation(FILM, parameters={"length": length, "angle": angle})
    simulation.settle()
    return len(simulation.measurements()["bodies"])


def print_map(executor: Executor) -> None:
    rows = {angle: [executor.submit(count_islands, length, angle) for length in LENGTHS] for angle in ANGLES}
    print("length", *(f"{length:4}" for length in LENGTHS))
    for angle, row in rows.items():
        print(f"{angle:5}°", *(f"{run.result():4}" for run in row))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        from distributed import Client

        with Client(sys.argv[1]) as client:
            print_map(client.get_executor())
    else:
        with ThreadPoolExecutor(os.cpu_count()) as threads:
            print_map(threads)
