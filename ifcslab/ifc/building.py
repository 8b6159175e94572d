"""Read one or more files as one building."""

import gc
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from msgspec.structs import replace

from ifcslab.errors import InputError
from ifcslab.ifc.bars import bars_once
from ifcslab.ifc.doubles import (
    carried_once,
    each_once,
    without_absent_supports,
    without_pours_of_parts,
)
from ifcslab.ifc.doubts import contradictions
from ifcslab.ifc.extras import as_one
from ifcslab.ifc.federation import in_one_frame
from ifcslab.ifc.material_uses import material_uses
from ifcslab.ifc.meaning.vocabulary import CONCRETES, Vocabulary
from ifcslab.ifc.reader import FileRead, read_file
from ifcslab.records.members import Building, Member
from ifcslab.records.model import Stated
from ifcslab.workers import Chores


def read(
    paths: Sequence[Path],
    words: Mapping[str, Sequence[str]] = {},
    meanwhile: Iterable[Callable[[], object]] = (),
    loads: bool = False,
    bars: bool = False,
) -> Building:
    """`words` adds to the word lists. Of `meanwhile`, as much is done as the meshers leave time.

    With `loads`, the rooms and the elements that only weigh on the structure are read too.
    With `bars`, so is the reinforcement.
    """
    if not paths:
        raise InputError("No model was given")
    vocabulary, chores = Vocabulary(words), iter(meanwhile)
    with _no_garbage_collection():
        read = [_read_one(Path(path), vocabulary, chores, loads, bars) for path in paths]
        files = in_one_frame([each.building for each in read], [each.frame for each in read])
        members, clashes = each_once([member for file in files for member in file.members])
        members = without_pours_of_parts(members)
        absent, _ = each_once([member for file in files for member in file.absent])
        members = without_absent_supports(members, absent)
        grades = [each.rebar_strength for each in read if each.rebar_strength]
        members, absent = _with_bars(members, grades), _with_bars(absent, grades)
        carried = carried_once([each for file in files for each in file.carried], members + absent)
        provisions, _ = each_once([each for file in files for each in file.provisions])
    spaces = {space.guid: space for file in files[::-1] for space in file.spaces}
    storeys = {(s.name, round(s.z)): s for file in files[::-1] for s in file.storeys}
    axes = {
        (axis.name, *(round(value) for point in axis.points for value in point)): axis
        for file in files
        for axis in file.grid
    }
    return Building(
        inputs=tuple(each for file in files for each in file.inputs),
        units=files[0].units,
        members=tuple(members),
        storeys=tuple(sorted(storeys.values(), key=lambda storey: storey.z)),
        grid=tuple(axes.values()),
        skipped=tuple(dict.fromkeys(slab for file in files for slab in file.skipped)),
        warnings=(
            *as_one(each for file in files for each in file.warnings),
            *clashes,
            *contradictions(members),
        ),
        absent=tuple(absent),
        carried=tuple(carried),
        spaces=tuple(spaces.values()),
        provisions=tuple(provisions),
        bars=bars_once([file.bars for file in files if file.bars]),
        reinforcing_elements=sum(file.reinforcing_elements for file in files),
        materials=material_uses(members),
    )


def _with_bars(members: list[Member], grades: list[Stated]) -> list[Member]:
    """The bars of any file give fy: their highest grade, as that needs the thickest slab."""
    if not grades:
        return members
    fy = max(grades, key=lambda grade: grade.value)
    return [
        replace(m, material=replace(m.material, fy=m.material.fy or fy))
        if m.material.substance in (*CONCRETES, "unknown")
        else m
        for m in members
    ]


def _read_one(
    path: Path, vocabulary: Vocabulary, chores: Chores, loads: bool, bars: bool
) -> FileRead:
    try:
        with tempfile.TemporaryDirectory(prefix="ifcslab-", ignore_cleanup_errors=True) as folder:
            return read_file(path, vocabulary, Path(folder), chores, loads, bars)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(f"{path}: no working copy of it can be made ({error.strerror})") from None
    except MemoryError:
        raise InputError(f"{path}: it is too large for this computer's memory") from None


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """Reading makes many objects that all live on, and the collector would scan them in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
