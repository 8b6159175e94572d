"""Mesh elements in a process of its own, where a crash, a hang or idle threads can do no harm.

Run as: mesh_worker.py fast|kernel MODEL SECONDS RESULTS, with the elements' numbers on standard
input. Appends pickled lists of (number, float64 vertices in metres, int32 faces) to RESULTS,
after an empty one that shows it has started. It imports nothing of ifcslab, to start at once.
"""

import faulthandler
import itertools
import os
import pickle
import sys
from collections.abc import Iterator
from typing import Any

Meshed = tuple[int, bytes, bytes]

_MODULES = {"fast": "ifclite_geom", "kernel": "ifcopenshell.geom"}
_SECONDS_TO_START = 120
_ENVIRONMENT = {
    "OPENBLAS_NUM_THREADS": "1",
    # The fast mesher's vertices are 32-bit. This measures them from each element, not the origin.
    "IFC_LITE_LOCAL_FRAME": "1",
    # Its short cut for box-shaped openings makes each 0.1 mm too deep.
    "IFC_LITE_RECT_PARAM": "0",
}


def with_fast_mesher(model: str, numbers: list[int]) -> Iterator[list[Meshed]]:
    import ifclite_geom

    with open(model, "rb") as file:  # noqa: PTH123
        found = ifclite_geom.geometry_data_buffers(file.read(), "high", set(numbers))["elements"]
    yield [(number, mesh["vertices"], mesh["faces"]) for number, mesh in found.items()]


def _spell_out(model: Any) -> None:
    """Say in another way what the kernel gets wrong."""
    # It picks any x axis where none is given; the standard says which.
    for axes in model.by_type("IfcAxis2Placement3D"):
        if axes.Axis and not axes.RefDirection:
            x = (1.0, 0.0, 0.0) if any(axes.Axis.DirectionRatios[1:]) else (0.0, 1.0, 0.0)
            axes.RefDirection = model.createIfcDirection(x)
    # It leaves cylinders out, so that a round hole isn't cut.
    for cylinder in model.by_type("IfcRightCircularCylinder"):
        centre = model.createIfcAxis2Placement2D(model.createIfcCartesianPoint((0.0, 0.0)))
        circle = model.createIfcCircleProfileDef("AREA", None, centre, cylinder.Radius)
        up = model.createIfcDirection((0.0, 0.0, 1.0))
        solid = model.createIfcExtrudedAreaSolid(circle, cylinder.Position, up, cylinder.Height)
        _replace(model, cylinder, solid)
    # It applies a derived profile's operator twice to a rectangle, but once to a polygon.
    for derived in model.by_type("IfcDerivedProfileDef"):
        if derived.ParentProfile.is_a() == "IfcRectangleProfileDef":
            derived.ParentProfile = _as_polygon(model, derived.ParentProfile)
    # It ignores an intersection with a half space. What lies within is all less what lies outside.
    for common in model.by_type("IfcBooleanResult"):
        solid, half = sorted(
            (common[1], common[2]), key=lambda item: item.is_a("IfcHalfSpaceSolid")
        )
        if common.Operator == "INTERSECTION" and half.is_a("IfcHalfSpaceSolid"):
            if half.is_a("IfcPolygonalBoundedHalfSpace"):
                outside = model.createIfcBooleanResult("DIFFERENCE", solid, half)
            else:
                outside = model.createIfcHalfSpaceSolid(half.BaseSurface, not half.AgreementFlag)
            common[0], common[1], common[2] = "DIFFERENCE", solid, outside


def _replace(model: Any, old: Any, new: Any) -> None:
    for user in model.get_inverse(old):
        if user.is_a("IfcCsgSolid"):
            _replace(model, user, new)
        elif user.is_a("IfcBooleanResult"):
            user[1], user[2] = (new if item == old else item for item in (user[1], user[2]))
        elif user.is_a("IfcRepresentation"):
            user.Items = [new if item == old else item for item in user.Items]


def _as_polygon(model: Any, rectangle: Any) -> Any:
    axes = rectangle.Position
    centre = complex(*axes.Location.Coordinates[:2]) if axes else 0j
    along = complex(*axes.RefDirection.DirectionRatios[:2]) if axes and axes.RefDirection else 1
    half = complex(rectangle.XDim, rectangle.YDim) / 2
    corners = (half, -half.conjugate(), -half, half.conjugate())
    placed = [centre + corner * along / abs(along) for corner in corners]
    points = [model.createIfcCartesianPoint((point.real, point.imag)) for point in placed]
    outline = model.createIfcPolyline([*points, points[0]])
    return model.createIfcArbitraryClosedProfileDef("AREA", None, outline)


def with_kernel(model: str, numbers: list[int]) -> Iterator[list[Meshed]]:
    import ifcopenshell.geom

    opened = ifcopenshell.open(model)
    _spell_out(opened)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("no-normals", True)
    for number in numbers:
        try:
            element = opened.by_id(number)
            body, *others = element.Representation.Representations
            if others:
                items = [item for each in (body, *others) for item in each.Items]
                body = opened.createIfcShapeRepresentation(body.ContextOfItems, "Body", None, items)
            shape = ifcopenshell.geom.create_shape(settings, element, body)
            yield [(number, shape.geometry.verts_buffer, shape.geometry.faces_buffer)]
        except RuntimeError:
            yield [(number, b"", b"")]


def main(mesher: str, model: str, seconds: str, results: str) -> None:
    faulthandler.dump_traceback_later(_SECONDS_TO_START, exit=True)
    os.environ.update(_ENVIRONMENT)
    # As in the command, IfcOpenShell's optional parsers are left unbuilt.
    sys.modules.update(dict.fromkeys(("lark", "ifcopenshell.stream")))  # type: ignore[arg-type]
    __import__(_MODULES[mesher])
    numbers = [int(number) for number in sys.stdin.read().split()]
    batches = (with_fast_mesher if mesher == "fast" else with_kernel)(model, numbers)
    with open(results, "wb") as file:  # noqa: PTH123
        for batch in itertools.chain([[]], batches):
            pickle.dump(batch, file)
            file.flush()
            faulthandler.dump_traceback_later(float(seconds), exit=True)
    os._exit(0)  # tidying up a large model takes longer than meshing it


if __name__ == "__main__":
    main(*sys.argv[1:])
