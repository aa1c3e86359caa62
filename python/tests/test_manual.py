"""The manual's Python, which holds its own assertions, as a reader would run it."""

import re

import pytest
from common import ROOT


def blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


# The problems stand alone, but the blocks of the guide follow on from each other.
PROFILE, DROP, FILM = blocks("problems.md")
GUIDE = "\n".join(blocks("python.md"))


@pytest.mark.parametrize("code", [PROFILE, DROP, FILM, GUIDE], ids=["profile", "drop", "film", "guide"])
def test_the_code_runs(code, tmp_path, monkeypatch):
    assert "assert " in code
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
