"""All that the model says of an element but its shape: material, tags, flags and storey."""

from functools import cache, partial
from typing import NamedTuple

from msgspec.structs import replace

from ifcslab.ifc.meaning import grades
from ifcslab.ifc.meaning.elements import LIE_FLAT, Element, Elements
from ifcslab.ifc.meaning.materials import NOT_STRUCTURE, Materials
from ifcslab.ifc.meaning.parsed import Parsed
from ifcslab.ifc.meaning.properties import Facts, read_facts, stated
from ifcslab.ifc.meaning.tags import tags_of
from ifcslab.ifc.meaning.vocabulary import CONCRETES, Vocabulary
from ifcslab.ifc.shapes.meshes import Mesh, may_hold_a_floor, usual_thickness
from ifcslab.ifc.step.index import MISSING
from ifcslab.ifc.step.products import Product
from ifcslab.records.members import Absence, Material, Member, Substance, Tag
from ifcslab.records.model import Stated

# How a slab is built. A Substance can't express these, so they are read from materials too.
_FORMS: frozenset[Tag] = frozenset(
    {"waffle", "ribbed", "voided", "prestressed", "lattice_plank", "hollowcore"}
)
_PROFILED = ("beam", "column", "member")  # drawn with their true sections, however thick
_STAIR_FOLDS = 3  # a metal stair's treads are drawn this much thicker than any sheet


class Description(NamedTuple):
    material: Material
    type_name: str
    tags: frozenset[Tag]
    load_bearing: bool | None
    fire_rating: Stated | None
    storey: str
    ifc_class: str

    @property
    def holds_concrete(self) -> bool:
        substances = {self.material.substance, *(layer.substance for layer in self.material.layers)}
        return not substances.isdisjoint(CONCRETES)


class Descriptions:
    def __init__(self, parsed: Parsed, elements: Elements, vocabulary: Vocabulary) -> None:
        self._parsed, self._elements, self._vocabulary = parsed, elements, vocabulary
        self._relations = elements.relations
        self._materials = Materials(parsed.model, parsed.units, vocabulary)
        self.weights = self._materials.weights
        self.rebar_strength = parsed.rebar_strength(self._materials)
        # Most elements repeat another's type, material and properties.
        self._material = cache(self._read_material)
        self._lists_finishes = cache(lambda row: self._materials.lists_finishes(parsed.entity(row)))
        self._facts = cache(self._read_facts)
        self._tags = cache(vocabulary.tags)
        self._own_tags = partial(tags_of, elements, self._tags)
        self._storey = cache(self._read_storey)
        self._alike: dict[object, Description] = {}

    def structural_parts(self, element: Element) -> list[Product]:
        """Its parts less the finishes, where an export gives each layer a body of its own."""
        if len(element.parts) < 2:
            return element.parts
        core = [
            part
            for part in element.parts
            if self.substance(part) != "finish"
            and "finish" not in self._tags(part.name)
            and not self._elements.statuses.stated(part)
        ]
        if element.kind in LIE_FLAT and any(self.substance(part) in CONCRETES for part in core):
            core = [part for part in core if not self._is_lining(part)]
        return core or element.parts

    def substance(self, part: Product) -> Substance:
        return self._material(self.material_row(part)).substance

    def _is_lining(self, part: Product) -> bool:
        is_a_layer = "IfcBuildingElementPart" in self._elements.lineage(part.row)
        return is_a_layer and self.substance(part) in NOT_STRUCTURE

    def material_row(self, product: Product) -> int:
        """Its own material, or else its type's, or else that of the roof it is a part of."""
        wholes = self._relations.ancestors(product.row)
        roofs = [row for row in wholes if "IfcRoof" in self._elements.lineage(row)]
        for row in (product.row, *roofs):
            found = self._relations.material_of(row)
            if found != MISSING:
                return found
        return MISSING

    def matters(self, element: Element) -> bool:
        """An element of no structural class matters if it is concrete, or a floor that may be."""
        if element.kind != "other":
            return True
        description = self.of(element)
        return description.holds_concrete or (
            description.material.substance == "unknown"
            and self._elements.may_be_a_floor(element.product)
        )

    def absence(self, element: Element, mesh: Mesh | None) -> Absence | None:
        """A name alone can take a support away, which is safe, but never a floor."""
        statuses, product = self._elements.statuses, element.product
        if status := statuses.stated(product):
            return status
        if element.parts and element.parts[0] is not product:
            of_parts = [statuses.stated(part) for part in element.parts]
            if all(of_parts):
                return of_parts[0]
        named = statuses.named(product.name, product.object_type)
        if not named or element.kind == "slab":
            return None
        may_be_a_floor = may_hold_a_floor(mesh) if mesh else element.kind in LIE_FLAT
        return None if may_be_a_floor else named

    def of(self, element: Element, depth: float | None = None) -> Description:
        """The depth of its solid may settle which of the file's layer widths are its own."""
        product, relations = element.product, self._relations
        row = product.row
        if element.kind in LIE_FLAT or (element.parts and element.parts[0] is not product):
            return self._describe(element, depth)
        key = (
            (product.name, product.description, product.object_type, product.predefined_type),
            (relations.type.get(row), relations.material.get(row), relations.properties.get(row)),
            (relations.container.get(row), relations.parent.get(row), self._elements.lineage(row)),
        )
        if key not in self._alike:
            self._alike[key] = self._describe(element, None)
        return self._alike[key]

    def member(
        self, element: Element, mesh: Mesh, description: Description, absence: Absence | None
    ) -> Member:
        product, material = element.product, description.material
        if element.kind not in _PROFILED and self.weights.is_sheet(material):
            thickness = usual_thickness(mesh) / (_STAIR_FOLDS if "stair" in description.tags else 1)
            material = replace(material, weighs=self.weights.at_thickness(material, thickness))
        return Member(
            product.guid,
            element.kind,
            mesh.vertices,
            mesh.faces,
            material,
            product.name,
            description.type_name,
            description.tags,
            description.load_bearing,
            description.fire_rating,
            description.storey,
            ifc_class=description.ifc_class,
            absence=absence,
            file_has_doors=self._elements.has_doors,
        )

    def _describe(self, element: Element, depth: float | None) -> Description:
        product = element.product
        own_type = self._elements.type_of(product)
        parts = [part for part in self.structural_parts(element) if part is not product]
        owners = (product, own_type, *parts)
        facts = self._facts(
            tuple(r for p in owners if p for r in self._relations.properties.get(p.row, ()))
        )
        type_name = (own_type.name if own_type else "") or product.object_type
        material = self._whole_material(element, parts, depth)
        tags = self._own_tags(product) | self._tags(facts.casting)
        for part in parts:
            tags |= self._own_tags(part) & {*_FORMS, "precast"}
        for name in (material.name, *(layer.name for layer in material.layers)):
            tags |= self._tags(name) & _FORMS
        if material.substance in (*CONCRETES, "unknown"):
            material = self._with_strengths(material, facts, type_name, product.name)
        if facts.weighs and not material.layers:
            weighs = self.weights.of((material.name,), material.substance, facts.weighs)
            material = replace(material, weighs=weighs or material.weighs)
        return Description(
            material,
            type_name,
            tags,
            facts.load_bearing,
            facts.fire_rating,
            self._storey(product.row),
            self._elements.class_name(product),
        )

    def _whole_material(
        self, element: Element, parts: list[Product], depth: float | None
    ) -> Material:
        product = element.product
        row, quantities = self.material_row(product), self._parsed.quantities
        own_type = self._relations.type.get(product.row, MISSING)
        own = quantities.get(product.row) or quantities.get(own_type, ())
        material = self._top_down(self._material(row, own, depth), element, row)
        finishes_left_out = 0 < len(parts) < len(element.parts)
        if finishes_left_out:
            core = tuple(layer for layer in material.layers if layer.substance != "finish")
            material = replace(material, layers=core)
        if parts and not material.layers:
            of_parts = [self._material(self.material_row(part)) for part in parts]
            material = self._materials.main([*of_parts, material])
        if finishes_left_out:
            material = replace(material, finishes_apart=True)
        if element.kind == "other" and material.substance == "unknown":
            material = replace(
                material, substance=self._elements.named_concrete(product) or "unknown"
            )
        if (
            element.kind in LIE_FLAT
            and material.substance in ("concrete", "unknown")
            and not (material.layers or finishes_left_out)
            and self._lists_finishes(row)
        ):
            material = replace(material, unmeasured_finishes=True)
        return material

    def _top_down(self, material: Material, element: Element, row: int) -> Material:
        if material.layers == material.layers[::-1]:
            return material
        bottom_first = None
        if element.kind in LIE_FLAT:
            bottom_first = self._parsed.lists_bottom_first(element.product, row)
        if bottom_first is None:
            return replace(material, order_known=False)
        return replace(material, layers=material.layers[::-1]) if bottom_first else material

    def _with_strengths(self, material: Material, facts: Facts, *names: str) -> Material:
        """An element's properties outrank its material, and that outranks its names."""
        # Only a full class is taken from a name: "C30" or "B25" may be a column's or beam's mark.
        named = (stated(grades.strength_class(name), f'name "{name}"') for name in names)
        return replace(
            material,
            fc=facts.fc or material.fc or next(filter(None, named), None),
            fy=facts.fy or material.fy,
            density=facts.density or material.density,
            cover=facts.cover or material.cover,
        )

    def _read_material(
        self, row: int, quantities: tuple[int, ...] = (), depth: float | None = None
    ) -> Material:
        entity = self._parsed.entity
        return self._materials.read(entity(row), map(entity, quantities), depth)

    def _read_facts(self, rows: tuple[int, ...]) -> Facts:
        return read_facts(map(self._parsed.entity, rows), self._parsed.units)

    def _read_storey(self, row: int) -> str:
        """The storey that holds the element, or its assembly, or the space that it is in."""
        container = self._relations.container
        chain = [row, *self._relations.ancestors(row)]
        place = next((container[each] for each in chain if each in container), row)
        for each in (place, *self._relations.ancestors(place)):
            if "IfcBuildingStorey" in self._elements.lineage(each):
                return self._parsed.storey_name(each)
        return ""
