"""What a DXF file shows, according to ezdxf: an outside judge of plotline's reader."""

# Its packages need not be installed for the checks.
# mypy: disable-error-code="import"

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ezdxf import disassemble, recover, units
from ezdxf import path as paths
from ezdxf._options import options
from ezdxf.addons.drawing.properties import RenderContext
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.validator import is_binary_dxf_file
from ezdxf.math import Matrix44, Vec3
from ezdxf.render import hatching
from ezdxf.render.mesh import MeshBuilder
from ezdxf.render.trace import TraceBuilder

Point = tuple[float, float]

COMPOSITES = "DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION LEADER ACAD_TABLE MLINE".split()
COMPOSITES += ["MULTILEADER", "MLEADER"]
TEXTS = ("TEXT", "MTEXT", "ATTRIB", "ATTDEF")
BEZIER_ERROR = 3e-4  # ezdxf's paths stray from an arc by this share of its radius.

ARROW_ERROR = 0.012  # Its arrowheads are a little narrower than AutoCAD's, which are 1 to 3.
options.use_matplotlib = False  # It would measure texts in whatever fonts are installed.


@dataclass
class Curve:
    points: list[Point]
    kind: str
    color: str
    slack: float = 0  # By which it may be missed, for ezdxf's own rounding.
    gap: float = 0  # The longest in its line type.
    optional: bool = False


@dataclass
class Label:
    """The fonts differ, so only where a text stands is compared."""

    corners: list[Point]
    room: float  # By which its letters may lie outside them.


@dataclass
class Reference:
    millimetres: float | None  # In one unit, if the file says.
    curves: list[Curve] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    not_drawn: set[str] = field(default_factory=set)


def flat(points: Iterable[Any]) -> list[Point]:
    return [(point[0], point[1]) for point in points]


def size_of(points: list[Point]) -> float:
    return float(max(max(axis) - min(axis) for axis in zip(*points)))


def along(path: Any) -> Iterator[list[Point]]:
    for part in path.sub_paths():
        if len(part):
            yield flat(part.flattening(size_of(flat(part.control_vertices())) * 1e-5 or 1))


def polyline_curves(entity: Any) -> Iterator[list[Point]]:
    if entity.dxftype() == "POLYLINE":
        if entity.is_poly_face_mesh:  # Its virtual entities fail on a face of two corners.
            for face in entity.indexed_faces()[1]:
                ring = flat([*face.points(), face[0].dxf.location])
                edges = [ring[i:][:2] for i in range(len(face)) if face.is_edge_visible(i)]
                yield from filter(size_of, edges)
            return
        if entity.is_polygon_mesh:
            for face in entity.virtual_entities():
                yield from curves_of(face)
            return
        entity.vertices[:] = [vertex for vertex in entity.vertices if not vertex.dxf.flags & 16]
    if len(widths_of(entity)) > 1:
        ocs, elevation = entity.ocs(), entity.dxf.elevation
        height = elevation if entity.dxftype() == "LWPOLYLINE" else elevation.z
        for trace in TraceBuilder.from_polyline(entity, segments=720):
            ring = [ocs.to_wcs(Vec3(point.x, point.y, height)) for point in trace.polygon()]
            yield flat(ring + ring[:1])
        return
    for part in entity.virtual_entities():
        yield from curves_of(part)


def widths_of(entity: Any) -> set[float]:
    if entity.dxftype() == "LWPOLYLINE":
        if entity.dxf.const_width:
            return {entity.dxf.const_width}
        pairs = entity.get_points("se")
    else:
        first, last = entity.dxf.default_start_width, entity.dxf.default_end_width
        pairs = [
            (vertex.dxf.get("start_width", first), vertex.dxf.get("end_width", last))
            for vertex in entity.vertices
        ]
    return {width for pair in (pairs if entity.is_closed else pairs[:-1]) for width in pair}


def hatch_curves(entity: Any) -> Iterator[list[Point]]:
    # ezdxf does not move a pattern with its block, so the block's hatch is drawn and then moved.
    insert = entity.source_block_reference
    place = insert.matrix44() if insert and insert.dxftype() == "INSERT" else Matrix44()
    entity = entity.origin_of_copy or entity
    ocs, height = entity.ocs(), entity.dxf.elevation.z
    rings = [
        ring
        for loop in hatching.hatch_boundary_paths(entity, filter_text_boxes=False)
        for ring in along(loop)
    ]
    lines = rings
    if not entity.dxf.solid_fill and entity.pattern and entity.pattern.lines:
        lines = []
        polygons = [[Vec3(point).vec2 for point in ring] for ring in rings]
        for base in hatching.pattern_baselines(entity):
            for row in hatching.hatch_polygons(base, polygons):
                for first, last in base.pattern_renderer(row.distance).render(row.start, row.end):
                    if first is last or not first.isclose(last):  # A dot, or else no mere sliver.
                        lines.append(flat([first, last]))
    for line in lines:
        yield flat(place.transform(ocs.to_wcs(Vec3(x, y, height))) for x, y in line)


def curves_of(entity: Any) -> Iterator[list[Point]]:
    """Raises TypeError for what has none."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield flat([dxf.start, dxf.end])
    elif kind == "POINT":
        yield flat([dxf.location] * 2)
    elif kind in ("ARC", "CIRCLE"):
        degrees = (dxf.end_angle - dxf.start_angle) % 360 if kind == "ARC" else 0
        sagitta = abs(dxf.radius) * 2e-5 * min((degrees or 360) / 120, 1)
        yield flat(entity.flattening(sagitta) if sagitta else [])
    elif kind == "ELLIPSE":
        yield flat(entity.flattening(dxf.major_axis.magnitude * 2e-6))
    elif kind in ("SPLINE", "HELIX"):
        spline = entity.construction_tool()
        yield flat(spline.flattening(size_of(flat(spline.control_points)) * 1e-5 or 1))
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        yield from polyline_curves(entity)
    elif kind == "HATCH":
        yield from hatch_curves(entity)
    elif kind == "3DFACE":
        corners = [entity[0], entity[1], entity[2], dxf.get("vtx3", entity[2]), entity[0]]
        edges = [flat(corners[i:][:2]) for i in range(4) if not entity.is_invisible_edge(i)]
        yield from filter(size_of, edges)
    elif kind == "MESH":
        yield from (flat(f + f[:1]) for f in MeshBuilder.from_mesh(entity).faces_as_vertices())
    elif kind in ("SOLID", "TRACE", "WIPEOUT"):
        yield from along(paths.make_path(entity))
    elif kind not in ("LIGHT", "VIEWPORT"):
        raise TypeError(kind)


class Reader:
    def __init__(self, file: Path) -> None:
        name = str(file)
        self.document = readfile(name) if is_binary_dxf_file(name) else recover.readfile(name)[0]
        self.context = RenderContext(self.document, export_mode=True)
        self.context.set_current_layout(self.document.modelspace())
        code, millimetre = self.document.header.get("$INSUNITS", 0), InsertUnits.Millimeters
        self.reference = Reference(units.conversion_factor(code, millimetre) if code else None)
        self.parents: list[str] = []
        self.add_all(self.document.modelspace(), clipped=False)

    def add_all(self, entities: Iterable[Any], clipped: bool) -> None:
        for entity in entities:
            try:
                self.add(entity, clipped)
            except (TypeError, ValueError, AttributeError, ArithmeticError):
                self.reference.not_drawn.add(entity.dxftype())

    def add(self, entity: Any, clipped: bool) -> None:
        kind = entity.dxftype()
        if not hasattr(entity, "graphic_properties"):
            raise TypeError(kind)
        look = self.context.resolve_all(entity)
        layers = self.document.layers
        frozen = look.layer in layers and layers.get(look.layer).is_frozen()
        if (
            not look.is_visible
            or frozen
            or (look.layer.lower() == "defpoints" and kind != "INSERT")
        ):
            return
        if kind == "INSERT" or kind in COMPOSITES:
            self.context.push_state(look)
            self.parents.append(kind)
            try:
                self.add_parts(entity, clipped)
            finally:
                self.context.pop_state()
                self.parents.pop()
        elif kind in TEXTS:
            self.add_label(entity)
        else:
            self.add_curves(entity, look, clipped)

    def add_parts(self, entity: Any, clipped: bool) -> None:
        if entity.dxftype() != "INSERT":
            self.add_all(entity.__virtual_entities__(), clipped)
            return
        if entity.has_extension_dict and "ACAD_FILTER" in entity.get_extension_dict():
            clipped = True  # ezdxf gives the whole block.
        entity.dxf.zscale = entity.dxf.zscale or 1  # QCAD writes 0, by which ezdxf divides.
        block = entity.block()
        forms = [form for form in block.query("ATTDEF") if form.is_const] if block else []
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            constants = [form.copy().transform(copy.matrix44()) for form in forms]
            self.add_all([*copy.virtual_entities(), *copy.attribs, *constants], clipped)

    def add_label(self, entity: Any) -> None:
        if entity.dxftype() == "ATTDEF" and not entity.is_const:
            entity = entity.copy()
            entity.dxf.text = entity.dxf.tag
        if entity.dxftype() == "ATTDEF":
            entity.dxftype = lambda: "TEXT"
        if entity.plain_text().strip():
            height = entity.dxf.char_height if entity.dxftype() == "MTEXT" else entity.dxf.height
            corners = flat(disassemble.make_primitive(entity).vertices())
            longest = max(map(len, entity.plain_text().split("\n")))
            if corners:
                room = 1.5 * height + 0.5 * max(size_of(corners), longest * height)
                self.reference.labels.append(Label(corners, room))

    def add_curves(self, entity: Any, look: Any, clipped: bool) -> None:
        kind = entity.dxftype()
        gap = max(look.linetype_pattern[1::2], default=0) * look.linetype_scale
        gap *= self.document.header.get("$LTSCALE", 1)
        for points in curves_of(entity):
            if points:
                slack = BEZIER_ERROR * size_of(points) if kind == "HATCH" else 0
                if kind == "SOLID" and any(parent.endswith("LEADER") for parent in self.parents):
                    slack = ARROW_ERROR * size_of(points)
                masks = kind == "WIPEOUT" or (kind == "HATCH" and entity.dxf.color == 255)
                curve = Curve(points, kind, look.color[:7], slack, gap, clipped or masks)
                self.reference.curves.append(curve)
