"""None of these is timed: each would fail by what it finds, or by never ending."""

import faulthandler
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from common import state

import dewet

# Each step takes many seconds.
SLOW = {
    "domain": {"width": 5020, "height": 30},
    "drops": [{"film": {"thickness": 1, "from": 10, "to": 5010}}],
    "motion": "diffusion",
    "grid": 3000,
    "dt": 1e5,
    "end": 1e6,
}


@pytest.fixture(autouse=True)
def _ends_a_deadlock():
    faulthandler.dump_traceback_later(120, exit=True)
    yield
    faulthandler.cancel_dump_traceback_later()


def interrupt(call):
    """The signal comes from another thread, which can run only if the GIL is released."""
    timer = threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT])
    # A shell's background job starts with it ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, handler)


@pytest.mark.parametrize("method", ["step", "run", "settle"])
def test_ctrl_c_stops_one_long_step_and_changes_nothing(method):
    simulation = dewet.Simulation(SLOW)
    start = state(simulation)
    interrupt(getattr(simulation, method))
    assert state(simulation) == start


def test_ctrl_c_stops_the_runs_of_a_pool_and_those_in_its_queue(ridge):
    simulations, runs = [dewet.Simulation(SLOW), dewet.Simulation(SLOW), dewet.Simulation(ridge)], []

    def solve_all():
        with ThreadPoolExecutor(2) as threads:
            runs.extend(threads.submit(simulation.step) for simulation in simulations)
            runs[0].result()

    interrupt(solve_all)
    assert [type(run.exception()) for run in runs] == [KeyboardInterrupt] * 3
    assert [simulation.time for simulation in simulations] == [0] * 3
    with ThreadPoolExecutor(1) as threads:
        assert threads.submit(simulations[2].step).result() == 1


ENDED_BY_CTRL_C = f"""
import atexit, concurrent.futures, dewet
threads = concurrent.futures.ThreadPoolExecutor(1)
runs = [threads.submit(dewet.Simulation({SLOW}).step) for _ in range(2)]
atexit.register(lambda: print(*(repr(run.exception()) for run in runs)))
raise KeyboardInterrupt
"""


def test_a_script_that_ctrl_c_ends_does_not_wait_for_its_runs():
    done = subprocess.run(
        [sys.executable, "-c", ENDED_BY_CTRL_C], capture_output=True, text=True, timeout=100
    )
    assert done.stdout == "KeyboardInterrupt() KeyboardInterrupt()\n"


def test_at_a_prompt_only_a_new_ctrl_c_stops_a_thread(ridge, monkeypatch):
    """A prompt or a notebook sets `ps1`, and keeps in `last_value` the exception that it has printed."""
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    monkeypatch.setattr(sys, "last_value", KeyboardInterrupt(), raising=False)
    simulation = dewet.Simulation(ridge, end=None, dt=1e-6)
    with ThreadPoolExecutor(1) as threads:
        run = threads.submit(simulation.step, 10**9)
        while simulation.time == 0:
            assert not run.done()
        sys.last_value = KeyboardInterrupt()
        assert type(run.exception()) is KeyboardInterrupt


def test_a_run_goes_on_after_ctrl_c_as_if_there_were_none(ridge):
    stopped, unbroken = (dewet.Simulation(ridge, end=None, dt=1e-6) for _ in range(2))
    interrupt(lambda: stopped.step(10**9))
    stopped.step(2)
    unbroken.step(stopped.measurements()["steps"])
    assert state(stopped) == state(unbroken)


def test_threads_that_step_one_simulation_take_turns(ridge):
    shared, alone = (dewet.Simulation(ridge, dt=1e-5) for _ in range(2))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(shared.step, [200] * 4)) == [200] * 4
    alone.step(800)
    assert state(shared) == state(alone)


def test_a_run_can_be_watched_from_another_thread(ridge):
    simulation = dewet.Simulation(ridge, end=None, dt=1e-6)
    seen = set()
    with ThreadPoolExecutor(1) as threads:
        run = threads.submit(simulation.step, 2000)
        while not run.done():
            seen.add(simulation.measurements()["steps"])
    assert len(seen - {0, run.result()}) > 2
