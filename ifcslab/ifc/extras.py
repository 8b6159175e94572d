"""What is read beside the members: provisions for voids and, for the loads, rooms and weights."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from ifcslab.ifc.left_out import body_fault
from ifcslab.ifc.meaning.carried import Candidate, Candidates
from ifcslab.ifc.meaning.descriptions import Descriptions
from ifcslab.ifc.meaning.elements import Element, Elements
from ifcslab.ifc.meaning.rooms import Room, rooms_of
from ifcslab.ifc.meaning.weights import TABLE
from ifcslab.ifc.meaning.word_lists import WordLists
from ifcslab.ifc.shapes.excerpt import Body
from ifcslab.ifc.shapes.meshes import Mesh, bulk, joined, lies_flat, plan_area, usual_thickness
from ifcslab.ifc.step.damage import Damage
from ifcslab.ifc.step.products import Product
from ifcslab.ifc.step.step_file import StepFile
from ifcslab.records.members import Carried, Material, Member, Space
from ifcslab.records.model import ModelWarning, Stated

# mm². A smaller store is a cupboard, and a smaller foyer is a dwelling's, whatever they are called.
_SMALLEST_ROOM = dict.fromkeys(("storage", "archive", "plant", "retail"), 4e6) | {"assembly": 25e6}
_TRINKET = 0.02e9  # mm³
_SMALLEST_PLANT = 0.25e9  # mm³; less is a radiator or a valve, within the allowance for services
_LARGE = 1e9  # mm³; of an unknown material, this much may weigh tonnes
# mm. A thicker solid is a massing study, or the site's terrain.
_THICKEST_SOLID, _DEEPEST_FILL = 1500.0, 3000.0
_FILLS = ("soil", "gravel", "water")
_PLANT = {
    "tank": Stated(TABLE["water"].density, "the table's value for water, as a full tank"),
    "machine": Stated(TABLE["hollow"].density, "the table's value for plant, which is mostly air"),
}
_UNWEIGHED = "unweighed-elements"


class Extra(NamedTuple):
    carried: tuple[Carried, ...]
    spaces: tuple[Space, ...]
    provisions: tuple[Member, ...]
    warnings: tuple[ModelWarning, ...]


class Extras:
    def __init__(self, file: StepFile, elements: Elements, loads: bool) -> None:
        self._elements = elements
        self._rooms: list[Room] = []
        self._candidates: list[Candidate] = []
        self._slabs: list[Element] = []  # whose parts may be finishes
        if loads:
            lists = WordLists("uses.toml")
            self._rooms = list(rooms_of(file, elements, lists))
            self._candidates = list(Candidates(elements, lists))
            self._slabs = [e for e in elements.found if e.kind == "slab" and len(e.parts) > 1]
        self.elements = [*elements.provisions, *self._slabs]
        self.elements += [each.element for each in self._rooms]
        self.elements += [each.element for each in self._candidates]
        self._warnings: list[ModelWarning] = []
        self._unweighed: list[Member] = []

    def bodies(self, meshed: list[Body], damage: Damage) -> list[Body]:
        """Those that must be meshed besides the members'. An open mesh will do for them."""
        known = {body.product.row for body in meshed}
        parts = {p.row: p for each in self.elements for p in each.parts if p.row not in known}
        bodies = [self._elements.body(part, "other") for part in parts.values()]
        bodies = [body._replace(is_slab=False, is_flight=True) for body in bodies]
        self._elements.find_faults(bodies, damage)
        return bodies

    def read(
        self,
        meshes: dict[int, Mesh],
        descriptions: Descriptions,
        taken: Mapping[int, list[Product]],
    ) -> Extra:
        """`taken` has the parts that make each member's solid, by the member's row."""
        self._meshes, self._descriptions = meshes, descriptions
        candidates = [each for each in self._candidates if each.element.product.row not in taken]
        candidates += [
            Candidate(Element(part, "other", [part]), "finish")
            for slab in self._slabs
            for part in slab.parts
            if part not in taken[slab.product.row] and not descriptions.absence(slab, None)
        ]
        carried = tuple(filter(None, map(self._carried, candidates)))
        spaces = tuple(self._spaces())
        provisions = [self._member(e, "provision for a void") for e in self._elements.provisions]
        if self._unweighed:
            self._warnings.append(_unweighed(tuple(member.guid for member in self._unweighed)))
        return Extra(carried, spaces, tuple(filter(None, provisions)), tuple(self._warnings))

    def _mesh(self, element: Element, what: str) -> Mesh | None:
        product = element.product
        if fault := body_fault(element.parts, product, self._meshes):
            # A missing hole may hide a failure. A missing weight is most often a small one.
            is_void = element in self._elements.provisions
            kind = "unreadable-member" if is_void else "unreadable-load"
            message = f'The {what} "{product.name or product.guid}" is left out: {fault}'
            self._warnings.append(ModelWarning(kind, message, (product.guid,), is_void))
            return None
        return joined([self._meshes[part.row] for part in element.parts])

    def _member(self, element: Element, what: str) -> Member | None:
        if self._descriptions.absence(element, None) or not (mesh := self._mesh(element, what)):
            return None
        if self._descriptions.absence(element, mesh):
            return None
        return self._descriptions.member(element, mesh, self._descriptions.of(element), None)

    def _spaces(self) -> Iterator[Space]:
        for element, name, use in self._rooms:
            mesh = self._mesh(element, "space")
            if mesh and plan_area(mesh) >= _SMALLEST_ROOM.get(use, 0):
                yield Space(element.product.guid, name, use, mesh.vertices, mesh.faces)

    def _carried(self, candidate: Candidate) -> Carried | None:
        element, role = candidate
        is_unknown = role == "proxy" and not _is_recognised(self._descriptions.of(element).material)
        if is_unknown and body_fault(element.parts, element.product, self._meshes):
            return None  # most often a symbol, drawn flat
        if not (member := self._member(element, role)):
            return None
        mesh = Mesh(member.vertices, member.faces)
        if role in ("stair", "curtain wall"):
            return Carried(member, role)
        if role == "finish":
            return Carried(self._by_its_name(member), role) if lies_flat(mesh) else None
        if role == "proxy":
            return self._proxy(member, mesh)
        material = Material(member.material.name, weighs=_PLANT[role])
        is_plant = bulk(mesh) >= _SMALLEST_PLANT
        return Carried(replace(member, material=material), "solid") if is_plant else None

    def _by_its_name(self, member: Member, rows: Iterable[str] = TABLE) -> Member:
        """Where its material says nothing, its own name may: "Planting bed", "Screed"."""
        material = member.material
        if _is_recognised(material) or material.layers:
            return member
        key = self._descriptions.weights.row((member.name, member.type_name), "unknown")
        if key not in rows or TABLE[key].thickest:
            return member
        weighs = TABLE[key].value(f'name "{member.name or member.type_name}"')
        return replace(member, material=replace(material, weighs=weighs))

    def _proxy(self, member: Member, mesh: Mesh) -> Carried | None:
        member = self._by_its_name(member, ("soil",))
        material, size = member.material, bulk(mesh)
        labels = (material.name, member.name, member.type_name)
        is_fill = self._descriptions.weights.row(labels, material.substance) in _FILLS
        thickest = _DEEPEST_FILL if is_fill else _THICKEST_SOLID
        if not _is_recognised(material) or usual_thickness(mesh) > thickest:
            self._unweighed += [member] * (size >= _LARGE)
            return None
        if size < _TRINKET:
            return None
        is_finish = (is_fill or material.substance == "finish") and lies_flat(mesh)
        return Carried(member, "finish" if is_finish else "solid")


def _is_recognised(material: Material) -> bool:
    by_layers = any(layer.weighs or layer.substance != "unknown" for layer in material.layers)
    return by_layers or bool(material.weighs) or material.substance != "unknown"


def _unweighed(guids: tuple[str, ...]) -> ModelWarning:
    message = (
        f"{len(guids)} large element(s) of no known material, or too bulky to be solid, aren't "
        "weighed; give a [[load]] for any that stands on a floor"
    )
    return ModelWarning(_UNWEIGHED, message, guids)


def as_one(warnings: Iterable[ModelWarning]) -> list[ModelWarning]:
    """Several files' warnings, each once, with one count of what isn't weighed."""
    distinct = dict.fromkeys(warnings)
    guids = dict.fromkeys(g for each in distinct if each.kind == _UNWEIGHED for g in each.guids)
    others = [each for each in distinct if each.kind != _UNWEIGHED]
    return [*others, _unweighed(tuple(guids))] if guids else others
