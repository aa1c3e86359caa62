"""Sweeps a scene's parameter with the dewet command, and prints the results as CSV.

Set DEWET to the command's path if it is not on PATH.
"""

import json
import os
import subprocess
from typing import Any

SCENE = {
    "parameters": {"wetting": 0},
    "drops": [{"circle": {"center": [0.5, 0.25], "radius": 0.12}}],
    "tension": {"vl": "1", "ls": "1", "vs": "1 + wetting"},
    "grid": 200,
    "end": 0.05,
}


def solve(wetting: float) -> Any:
    command = [os.environ.get("DEWET", "dewet"), "run", "-", "--set", f"wetting={wetting}", "--json"]
    done = subprocess.run(command, input=json.dumps(SCENE), stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout)


print("wetting,angle,energy")
for wetting in (-0.8, -0.4, 0.0, 0.4, 0.8):
    result = solve(wetting)
    print(f"{wetting},{result['contacts'][0]['angle']:.2f},{result['energy']:.6f}")
