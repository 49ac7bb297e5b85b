"""A kit that writes small, valid IFC buildings for the samples and the tests. It shares no code with Estribo.

Every length is in metres, bar diameters and covers too, and every angle is in degrees.

    from sample_models.builder import MM, Model, beam_cage, box, circle, column_cage

    model = Model(fck_MPa=30, exposure="II")            # storeys "Térreo" at 0 and "Cobertura" at 3
    model.footing("S1", (0, 0), (1.2, 1.2), 0.4)        # its top is at z = 0
    p1 = model.column("P1", (0, 0), (0.2, 0.3), 0, 3)   # centre, section, bottom, top
    model.column("P2", (4, 0), circle(0.3), 0, 3)
    v1 = model.beam("V1", (0.1, 0, 3), (3.85, 0, 3), (0.2, 0.4), cover=30 * MM)   # along the middle of its top
    l1 = model.slab("L1", box(0, 0.1, 4, 3), 3, 0.12, openings=[box(1, 1, 1.5, 1.5)])
    column_cage(model, p1)
    beam_cage(model, v1, bottom=(3, 12.5 * MM), spacing=0.15)
    model.bars([(0, 0, 0), (0, 0, 1), (1, 0, 1)], 10 * MM, count=5, step=(0, 0.2, 0))
    read_building(model.ifc())                          # or model.write(tmp_path / "a.ifc"), or "a.ifczip"

`Model(schema=, unit=, body=, repeats=, rotation=, offset=, storeys=)` chooses how the same building is written.
Its methods are `beam`, `column`, `pile`, `slab`, `wall`, `footing`, `cap`, `stair`, `ramp`, `element` (any class
and any solids), `opening`, `bars` and `grid`. Each member also takes the keywords of `Data`: `ifc_class`,
`predefined`, `material`, `storey`, `psets`, `fck_MPa`, `cover` and `exposure`. It returns a record whose `guid` and
`entity` find it again.

A section is `(width, depth)`, `circle(d)`, `tee(...)`, `ell(...)` or a list of corner points. The cages
(`beam_cage`, `column_cage`, `slab_mesh`, `footing_mat`, `wall_mesh`) meet NBR 6118 for members of usual sizes with
their defaults, so a test changes one parameter to break one rule. They do not steer round the bars of other members.
`stirrup`, `cross_tie` and `hooked` give the corner points of single bars.
"""

from .beams import beam_cage
from .bends import cross_tie, hooked, pin, spaced, stirrup
from .columns import column_cage
from .meshes import footing_mat, slab_mesh, wall_mesh
from .model import Model, Ribs
from .parts import Beam, Column, Footing, Part, Slab, Wall
from .shapes import Loft, Prism, block, box, circle, ell, tee, upright

MM = 1e-3

__all__ = [
    "MM",
    "Beam",
    "Column",
    "Footing",
    "Loft",
    "Model",
    "Part",
    "Prism",
    "Ribs",
    "Slab",
    "Wall",
    "beam_cage",
    "block",
    "box",
    "circle",
    "column_cage",
    "cross_tie",
    "ell",
    "footing_mat",
    "hooked",
    "pin",
    "slab_mesh",
    "spaced",
    "stirrup",
    "tee",
    "upright",
    "wall_mesh",
]
