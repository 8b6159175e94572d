"""Share work among the processor's cores, where a process can safely be forked."""

import contextlib
import math
import os
import pickle
import selectors
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

Item = TypeVar("Item")
Result = TypeVar("Result")
Chores = Iterator[Callable[[], object]]  # other work, which is done only to fill a wait

MOST_WORKERS = 8
NO_FORK = "IFCSLAB_NO_FORK"  # set in the environment, it keeps the work in one process


def shared_out(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """Runs of the items, one for each worker that the machine allows and the work is worth."""
    count = max(1, min(_worker_count(), len(items), most))
    limits = [len(items) * i // count for i in range(count + 1)]
    return [items[start:end] for start, end in pairwise(limits)]


def can_fork() -> bool:
    return _worker_count() > 1


def _worker_count() -> int:
    # A forked child inherits its input for nothing; elsewhere, sending it costs what is gained.
    if sys.platform != "linux" or not hasattr(os, "fork") or threading.active_count() > 1:
        return 1
    if os.environ.get(NO_FORK, "") not in ("", "0"):
        return 1
    return min(len(os.sched_getaffinity(0)), MOST_WORKERS)


def free_memory() -> float:
    """In bytes, within any container's limit. Only Linux is asked, since only it gets workers."""
    free = math.inf
    with contextlib.suppress(OSError, ValueError, IndexError):
        free = 1024 * float(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0])
        free = min(free, float(Path("/sys/fs/cgroup/memory.max").read_text()))
    return free


def map_forked(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """The first item is done here and each other in a child. If a child fails, it is done here."""
    children = [_start(partial(work, item)) for item in items[1:]]
    try:
        results = [work(item) for item in items[:1]]
        for item, child in zip(items[1:], children, strict=True):
            sent = _receive(child)
            results.append(sent[0] if sent else work(item))
        return results
    finally:
        for child in filter(None, children):
            _end(child, signal.SIGKILL)


def beside_chores(work: Callable[[], Result], chores: Chores) -> Result:
    """`work` is done in a child. Meanwhile, as many chores are done here as there is time for."""
    if not (child := _start(work)):
        return work()
    try:
        with selectors.PollSelector() as answer:
            answer.register(child.pipe, selectors.EVENT_READ)
            while not answer.select(0) and (chore := next(chores, None)):
                chore()
        sent = _receive(child)
    except BaseException:
        _end(child, signal.SIGINT)  # it has files and processes of its own to clear away
        raise
    _end(child, signal.SIGKILL)
    return cast(Result, sent[0]) if sent else work()


class _Child(NamedTuple):
    pid: int
    pipe: int


def _end(child: _Child, by: signal.Signals) -> None:
    os.close(child.pipe)
    with contextlib.suppress(OSError):  # a host that ignores SIGCHLD has reaped it
        os.kill(child.pid, by)
        os.waitpid(child.pid, 0)


def _start(work: Callable[[], object]) -> _Child | None:
    reading, writing = os.pipe()
    try:
        with warnings.catch_warnings():
            # The meshers leave idle native threads behind, which the child never uses.
            warnings.simplefilter("ignore", DeprecationWarning)
            pid = os.fork()
    except OSError:
        pid = -1
    if pid == 0:
        try:
            os.close(reading)  # or it would wait for ever on a parent that has gone
            with os.fdopen(writing, "wb") as pipe:
                pipe.write(pickle.dumps([work()], pickle.HIGHEST_PROTOCOL))
        finally:
            os._exit(0)
    os.close(writing)
    if pid < 0:
        os.close(reading)
        return None
    return _Child(pid, reading)


def _receive(child: _Child | None) -> list[Any] | None:
    if child is None:
        return None
    with os.fdopen(child.pipe, "rb", closefd=False) as file:
        sent = file.read()
    try:
        return list(pickle.loads(sent))
    except (EOFError, pickle.UnpicklingError):
        return None
