"""Mesh bodies with the fast mesher, and with IfcOpenShell's kernel where that can't be trusted."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ifcslab.ifc.shapes.excerpt import Body, Excerpt
from ifcslab.ifc.shapes.mesh_job import Job, Mesher, MesherError
from ifcslab.ifc.shapes.meshes import Mesh, examined
from ifcslab.ifc.shapes.routes import Routes, route
from ifcslab.records.model import ModelWarning
from ifcslab.workers import Chores

# Beyond this many, it is the model that is drawn as open surfaces, and the kernel is too slow.
_MOST_OPEN_MESHES = 300
_MOST_SHARES = 4
# So many bodies repay the start of another process.
_SMALLEST_SHARE, _SMALLEST_KERNEL_SHARE = 1500, 100
_SAME_LEVEL = 0.5  # mm
_NOTHING = Mesh(np.empty((0, 3)), np.empty((0, 3), np.int32), "its body gives no solid")

Results = Callable[[], dict[int, Mesh]]  # waits for the meshes, by their rows


@contextmanager
def meshing(
    excerpt: Excerpt, bodies: Sequence[Body], folder: Path, meanwhile: Chores
) -> Iterator[Callable[[], tuple[dict[int, Mesh], list[ModelWarning]]]]:
    """Start meshing, and give a function that waits for a mesh of each body, by its row.

    The slabs' openings are among the meshes too, where they could be meshed.
    """
    routes = route(excerpt, bodies)
    index = excerpt.file.index
    started: list[Job] = []

    with ExitStack() as running:

        def start(mesher: Mesher, name: str, chosen: list[Body]) -> Results:
            if not chosen:
                return dict
            rows = [body.product.row for body in chosen]
            cut = [body for body in chosen if body.openings and mesher == "fast"]
            # A slab's openings are meshed too, to see whether they were cut as drawn, or miss it.
            slabs = (body for body in chosen if body.is_slab)
            rows += [opening.row for body in slabs for opening in body.openings]
            row_of = dict(zip(index.numbers[rows].tolist(), rows, strict=True))
            model = excerpt.write(folder / f"{name}.ifc", chosen)
            job = running.enter_context(Job(mesher, model, list(row_of)))
            started.append(job)
            return lambda: examined(
                [(row_of[number], vertices, faces) for number, vertices, faces in job.results()],
                {body.product.row for body in cut},
            )

        shares = _shares(routes.unusual, _SMALLEST_KERNEL_SHARE)
        unusual = [start("kernel", f"unusual-{place}", each) for place, each in enumerate(shares)]
        shares = [*_shares(routes.usual, _SMALLEST_SHARE), routes.distant]
        jobs = [start("fast", f"fast-{place}", share) for place, share in enumerate(shares)]

        def finish() -> tuple[dict[int, Mesh], list[ModelWarning]]:
            _fill_the_wait(started, meanwhile)
            meshes, warnings = _fast_meshes(jobs)
            wrong, leaking = _doubted(routes, meshes)
            second_try = start("kernel", "doubted", wrong + leaking[:_MOST_OPEN_MESHES])
            for body in wrong:
                if not meshes.get(body.product.row, _NOTHING).fault:
                    del meshes[body.product.row]
            _fill_the_wait(started, meanwhile)
            for row, mesh in _gathered([*unusual, second_try]).items():
                if row not in meshes or (mesh.closed and not mesh.fault):
                    meshes[row] = mesh
            return {body.product.row: _NOTHING for body in bodies} | meshes, warnings

        yield finish


def _fill_the_wait(jobs: list[Job], chores: Chores) -> None:
    """For as long as the meshers are at work and leave a core free."""
    cores = os.cpu_count() or 1
    while 0 < sum(job.is_running() for job in jobs) < cores and (chore := next(chores, None)):
        chore()


def _gathered(jobs: list[Results]) -> dict[int, Mesh]:
    return {row: mesh for results in jobs for row, mesh in results().items()}


def _fast_meshes(jobs: list[Results]) -> tuple[dict[int, Mesh], list[ModelWarning]]:
    """If the fast mesher can't start, the kernel can still do its work."""
    try:
        return _gathered(jobs), []
    except MesherError as error:
        return {}, [ModelWarning("mesher-failed", f"{error}. The slower one was used", ())]


def _shares(bodies: list[Body], smallest: int) -> list[list[Body]]:
    """Most of a mesher's work is on one core, so several are run."""
    count = max(1, min(os.cpu_count() or 1, _MOST_SHARES, len(bodies) // smallest))
    size = len(bodies) // count + 1
    return [bodies[start : start + size] for start in range(0, len(bodies), size)]


def _doubted(routes: Routes, meshes: dict[int, Mesh]) -> tuple[list[Body], list[Body]]:
    """The bodies whose fast mesh can't be used, and those whose fast mesh is merely open."""
    wrong, leaking = [], []
    for body in routes.usual + routes.distant:
        mesh = meshes.get(body.product.row, _NOTHING)
        if (
            mesh.fault
            or (body.is_slab and not _cut_as_drawn(body, mesh, meshes))
            or (
                body.is_slab and routes.carved.intersection(body.product.body) and _is_stepped(mesh)
            )
        ):
            wrong.append(body)
        elif not (mesh.closed or body.is_flight):
            leaking.append(body)
    return wrong, leaking


def _levels(mesh: Mesh) -> NDArray[np.float64]:
    heights = mesh.vertices[mesh.faces, 2]
    return np.unique(heights[np.ptp(heights, axis=1) < _SAME_LEVEL, 0])


def _is_stepped(mesh: Mesh) -> bool:
    levels, heights = _levels(mesh), mesh.vertices[:, 2]
    between = (levels > heights.min() + _SAME_LEVEL) & (levels < heights.max() - _SAME_LEVEL)
    return bool(between.sum() > 1)


def _cut_as_drawn(slab: Body, mesh: Mesh, meshes: dict[int, Mesh]) -> bool:
    """The fast mesher cuts some recesses and inner voids right through."""
    if not slab.openings:
        return True
    if any(opening.row not in meshes for opening in slab.openings):
        return False
    heights, levels = mesh.vertices[:, 2], _levels(mesh)
    spans = [meshes[opening.row].vertices[:, 2] for opening in slab.openings]
    ends = {float(end) for span in spans for end in (span.min(), span.max())}
    low, high = heights.min() + _SAME_LEVEL, heights.max() - _SAME_LEVEL
    return all((np.abs(levels - end) < _SAME_LEVEL).any() for end in ends if low < end < high)
