import pytest


@pytest.fixture
def ridge():
    """A half disc of radius 0.15 that spreads to 60°."""
    return {
        "parameters": {"wetting": 0.5, "spare": 1},
        "substrate": "0.25",
        "drops": [{"circle": {"center": [0.5, 0.25], "radius": 0.15}}],
        "tension": {"vl": "1", "ls": "1", "vs": "1 + wetting"},
        "method": "front",
        "grid": 100,
        "end": 0.05,
    }
