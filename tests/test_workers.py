import itertools
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

import ifcslab
from ifcslab import workers
from ifcslab.analysis.alike import solve_each
from ifcslab.pipeline.rebuilding import WORTH_A_CHILD
from sample_models.bays import Bays
from sample_models.writer import Model

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks workers")


def test_results_come_back_in_order_from_other_processes():
    results = workers.map_forked(lambda n: (n * n, os.getpid()), [1, 2, 3])
    assert [square for square, _ in results] == [1, 4, 9]
    assert len({pid for _, pid in results}) == 3


def test_the_work_of_a_child_that_dies_is_done_again():
    parent = os.getpid()
    assert workers.map_forked(lambda n: n if os.getpid() == parent else os._exit(1), [1, 2]) == [
        1,
        2,
    ]


def test_an_error_in_a_child_is_raised_here():
    with pytest.raises(ZeroDivisionError):
        workers.map_forked(lambda n: 1 / n, [1, 0])


@pytest.fixture
def four_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(4))
    monkeypatch.setattr(workers.threading, "active_count", lambda: 1)
    monkeypatch.delenv(workers.NO_FORK, raising=False)


@pytest.mark.parametrize(("value", "shares"), [("1", 1), ("true", 1), ("0", 4), ("", 4)])
def test_forking_can_be_turned_off(four_cores, monkeypatch, value, shares):
    monkeypatch.setenv("IFCSLAB_NO_FORK", value)
    assert len(workers.shared_out(range(8), 8)) == shares


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_other_systems_never_fork(four_cores, monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    assert len(workers.shared_out(range(8), 8)) == 1


def test_a_linux_without_fork_keeps_to_one_process(four_cores, monkeypatch):
    monkeypatch.delattr(os, "fork")
    assert len(workers.shared_out(range(8), 8)) == 1


@pytest.mark.parametrize("cores", [1, 2, 4])
def test_a_wall_on_a_cantilever_bears_nothing_whichever_worker_has_the_floor_above(
    tmp_path, monkeypatch, cores
):
    monkeypatch.setattr(workers, "_worker_count", lambda: cores)
    model, bays = Model(), Bays([6000] * 10, [6000] * 10, 220, overhang=2000)
    for top in (3500, 7000, 10_500, 14_000):
        bays.add_to(model, top)
        model.wall((0, -1900), (6000, -1900), top, top + 3280, 200)
    result = ifcslab.check(model.write(tmp_path / "tower.ifc"))
    sides = [p for p in result.panels if p.system == "cantilever" and p.span_mm == 2000]
    assert (len(result.panels), len(sides)) == (4 * 144, 4 * 40)


def test_only_as_many_floors_are_solved_at_once_as_fit_in_memory():
    answers = solve_each(lambda _: os.getpid(), [9e9, 3e9, 2e9], float, room=4e9)
    assert answers[1:] == [os.getpid()] * 2
    assert answers[0].why == "it needs about 9.0 GB of memory, and 4.0 GB is free"


def test_chores_are_done_here_until_the_child_has_its_answer(tmp_path):
    done, mark = [], tmp_path / "mark"

    def work():
        while not mark.exists():
            time.sleep(0.01)
        return os.getpid()

    chores = itertools.chain([mark.touch], itertools.repeat(lambda: done.append(os.getpid())))
    assert workers.beside_chores(work, chores) != os.getpid()
    assert set(done) <= {os.getpid()}


def test_a_reader_that_is_interrupted_clears_its_files_away(tmp_path):
    def work():
        with tempfile.TemporaryDirectory(dir=tmp_path) as folder:
            Path(folder, "started").touch()
            time.sleep(60)

    def interrupt():
        while not list(tmp_path.glob("*/started")):
            time.sleep(0.01)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        workers.beside_chores(work, iter([interrupt]))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", ["whole", "cut short"])
def test_a_model_gives_the_same_answer_whichever_process_reads_it(tmp_path, ending):
    model = Model()
    Bays([6000, 4000], [6000], 180).add_to(model)
    text = model.write(path := tmp_path / "padded.ifc").read_text()
    text = text.replace("DATA;", f"DATA;/*{' ' * WORTH_A_CHILD.start}*/")
    path.write_text(text if ending == "whole" else text[:-200])
    command = [sys.executable, "-m", "ifcslab", "check", path, "--out", tmp_path]
    forked, alone = (
        subprocess.run(command, capture_output=True, env=os.environ | {workers.NO_FORK: value})
        for value in "01"
    )
    assert forked.returncode == alone.returncode == (1 if ending == "whole" else 2)
    assert (forked.stdout, forked.stderr) == (alone.stdout, alone.stderr)
