"""Read one file as a building."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ifcslab.ifc.bars import count_bars, read_bars
from ifcslab.ifc.doubts import with_doubts
from ifcslab.ifc.extras import Extras
from ifcslab.ifc.left_out import (
    absent_members,
    body_fault,
    damaged_materials,
    slab_parts,
    unreadable,
)
from ifcslab.ifc.losses import doubtful_layers, losses, lost_slabs
from ifcslab.ifc.meaning.carried import LOAD_CLASSES
from ifcslab.ifc.meaning.descriptions import Descriptions
from ifcslab.ifc.meaning.elements import LIE_FLAT, Element, Elements
from ifcslab.ifc.meaning.frames import Frame, read_frame
from ifcslab.ifc.meaning.parsed import Parsed
from ifcslab.ifc.meaning.vocabulary import CONCRETES, Vocabulary
from ifcslab.ifc.shapes.excerpt import Excerpt
from ifcslab.ifc.shapes.meshes import Mesh, is_floor_sized, joined, lines_one_of
from ifcslab.ifc.shapes.meshing import meshing
from ifcslab.ifc.shapes.outlines import redrawn_outlines
from ifcslab.ifc.shapes.placements import read_grid, read_storeys
from ifcslab.ifc.shapes.voids import misses, with_crossing_voids
from ifcslab.ifc.step.products import Product
from ifcslab.ifc.step.step_file import StepFile
from ifcslab.records.members import Building, Member
from ifcslab.records.model import InputFile, Skipped, Stated
from ifcslab.records.reasons import Doubt, Reason
from ifcslab.workers import Chores


class FileRead(NamedTuple):
    """One file, and what only the whole building can make use of."""

    building: Building
    frame: Frame | None
    rebar_strength: Stated | None  # of its reinforcing bars


def read_file(
    path: Path, vocabulary: Vocabulary, folder: Path, meanwhile: Chores, loads: bool, bars: bool
) -> FileRead:
    """`folder` takes the files that are handed to IfcOpenShell and the meshers."""
    file = StepFile(path, vocabulary.knows_foreign_word)
    elements = Elements(file, vocabulary, LOAD_CLASSES if loads else ())
    extras = Extras(file, elements, loads)
    parsed = Parsed(file, elements, extras.elements, folder)
    descriptions = Descriptions(parsed, elements, vocabulary)
    found = [element for element in elements.found if descriptions.matters(element)]
    parts = [descriptions.structural_parts(element) for element in found]
    bodies = [
        elements.body(part, element.kind)
        for element, own in zip(found, parts, strict=True)
        for part in own
    ]
    elements.find_faults(bodies, parsed.damage)
    bodies += extras.bodies(bodies, parsed.damage)
    sound = [body for body in bodies if not body.product.fault]
    outlines = redrawn_outlines(file, parsed.damage, parsed.units, folder)
    excerpt = Excerpt(file, parsed.damage, parsed.units, parsed.on_grid, outlines)

    with meshing(excerpt, sound, folder, meanwhile) as finish_meshing:
        described = [descriptions.of(each) for each in found]
        storeys = read_storeys(parsed.model, parsed.units, parsed.damaged)
        grid = read_grid(parsed.model, parsed.units, parsed.damaged)
        warnings = list(losses(file, elements, path.name))
        material_faults = dict(damaged_materials(found, parsed, elements, descriptions))
        floors = [p for each in found if each.kind == "slab" for p in each.parts]
        crossed = with_crossing_voids(excerpt, [row for p in floors for row in p.body], folder)
        meshes, mesher_warnings = finish_meshing()
        warnings += mesher_warnings

    read: list[Member] = []
    skipped = []
    taken: dict[int, list[Product]] = {}  # the parts that make each element's solid, by its row
    for element, own_parts, description in zip(found, parts, described, strict=True):
        product = element.product
        fault = body_fault(own_parts, product, meshes) or material_faults.get(product.row, "")
        core = own_parts if fault else _structure_of(element, own_parts, meshes, descriptions)
        mesh = None if fault else joined([meshes[part.row] for part in core])
        only_if_a_floor = element.kind == "other" and not description.holds_concrete
        if only_if_a_floor and not (mesh and is_floor_sized(mesh)):
            continue
        taken[product.row] = core
        absence = descriptions.absence(element, mesh)
        if mesh:
            if description.material.unmeasured_finishes:
                description = descriptions.of(element, float(np.ptp(mesh.vertices[:, 2])))
            member = descriptions.member(element, mesh, description, absence)
            if element.kind == "slab":
                holes = _doubtful_holes(element, core, elements, meshes, crossed)
                member = replace(member, doubts=holes)
            read.append(member)
        if element.kind == "slab" and absence:
            skipped.append(Skipped(product.guid, product.name, f"{absence}, by its status"))
        elif element.kind == "slab" and fault:
            skipped.append(Skipped(product.guid, product.name, f"unreadable: {fault}", True))
        elif fault and not absence:
            warnings.append(unreadable(element, description, fault))
    warnings += absent_members(read)
    members = _without_blanket_flag([member for member in read if not member.absence])
    doubts = list(doubtful_layers(file, elements, members))
    members = _with_unmeasured_finishes(members, {guid for each in doubts for guid in each.guids})
    members = [with_doubts(member, vocabulary, descriptions.weights) for member in members]
    skipped += slab_parts(elements, {member.guid for member in read if member.kind == "slab"})
    skipped += lost_slabs(file, {m.guid for m in members} | {slab.guid for slab in skipped})
    extra = extras.read(meshes, descriptions, taken)
    header = file.header
    building = Building(
        (InputFile(path.name, file.sha256, header.label, parsed.project_guid, header.date),),
        parsed.units.system,
        tuple(members),
        tuple(storeys),
        tuple(grid),
        tuple(skipped),
        (*warnings, *doubts, *extra.warnings),
        tuple(member for member in read if member.absence),
        extra.carried,
        extra.spaces,
        extra.provisions,
        read_bars(file, parsed, vocabulary, folder) if bars else None,
        count_bars(file),
    )
    return FileRead(building, read_frame(parsed.model, parsed.units), descriptions.rebar_strength)


def _structure_of(
    element: Element, parts: list[Product], meshes: dict[int, Mesh], descriptions: Descriptions
) -> list[Product]:
    """A part of unknown material is a finish if it lies on or under a floor's concrete."""
    if len(parts) == 1 or element.kind not in LIE_FLAT:
        return parts
    made_of = [(part, descriptions.substance(part)) for part in parts]
    concrete = [meshes[part.row] for part, substance in made_of if substance in CONCRETES]
    return [
        part
        for part, substance in made_of
        if substance != "unknown" or not lines_one_of(meshes[part.row], concrete)
    ]


def _doubtful_holes(
    slab: Element,
    core: list[Product],
    elements: Elements,
    meshes: dict[int, Mesh],
    crossed: set[int],
) -> tuple[Reason, ...]:
    """`crossed` are the representations with a void that crosses its outline."""
    doubts = []
    if any(not crossed.isdisjoint(part.body) for part in core):
        doubts.append(Doubt.VOID_CROSSES_OUTLINE())
    # Where finishes are left out, an opening may be meant for them alone.
    if len(core) == len(slab.parts):
        solid = joined([meshes[part.row] for part in core])
        rows = elements.relations.openings.get(slab.product.row, ())
        openings = (meshes[row] for row in rows if row in meshes and not meshes[row].fault)
        doubts += [Doubt.OPENING_MISSES()] * any(misses(each, solid) for each in openings)
    return tuple(doubts)


def _with_unmeasured_finishes(members: list[Member], guids: set[str]) -> list[Member]:
    return [
        replace(m, material=replace(m.material, unmeasured_finishes=True)) if m.guid in guids else m
        for m in members
    ]


def _without_blanket_flag(members: list[Member]) -> list[Member]:
    """A flag that every wall has alike is the exporter's default, and says nothing."""
    flags = {member.load_bearing for member in members if member.kind == "wall"}
    if flags not in ({True}, {False}):
        return members
    return [
        replace(m, load_bearing=None, blanket_flag=m.load_bearing) if m.kind == "wall" else m
        for m in members
    ]
