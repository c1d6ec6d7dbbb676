"""Answers questions about polygons with shapely. Reads a JSON list from the named file."""
import json
import sys

from shapely.geometry import LineString, Polygon
from shapely.ops import unary_union

# In mm. Shrinking by this parts what only touches, and removes what is too thin to be meant.
THIN = 0.02


def pieces(shape):
    return [piece for piece in getattr(shape, "geoms", [shape]) if piece.area > 0]


def areas(shape):
    return [piece.buffer(THIN, join_style=2).intersection(shape).area for piece in pieces(shape.buffer(-THIN))]


def union(rings):
    return areas(unary_union([Polygon(ring).buffer(1e-5) for ring in rings]))


def with_tool(rings, operation):
    tool = Polygon(rings[-1])
    shapes = [Polygon(ring) for ring in rings[:-1]]
    # A shape that is drawn twice counts once.
    once = [one for i, one in enumerate(shapes) if all(one.hausdorff_distance(other) > THIN for other in shapes[:i])]
    return [area for shape in once for area in areas(getattr(shape, operation)(tool))]


def parts(regions):
    cut = [Polygon(outline).difference(unary_union([Polygon(hole) for hole in holes])) for outline, *holes in regions]
    return [area for part in cut for area in areas(part)]


def late(passes):
    """The length that is cut inside pieces which earlier passes have freed."""
    lines = [LineString(points) for points in passes]
    total = 0
    for done, line in enumerate(lines):
        cut = unary_union([earlier.buffer(THIN) for earlier in lines[:done]])
        freed = [Polygon(ring) for piece in pieces(cut) for ring in piece.interiors]
        total += line.intersection(unary_union(freed)).length if freed else 0
    return total


def areas_of_operations(given):
    """Of the union, difference and intersection of two parts, and of the first one's offset."""
    a, b = [Polygon(outline, holes) for outline, *holes in given["parts"]]
    return [shape.area for shape in (a | b, a - b, a & b, a.buffer(given["by"], 256))]


ANSWERS = {
    "union": union,
    "subtract": lambda rings: with_tool(rings, "difference"),
    "intersect": lambda rings: with_tool(rings, "intersection"),
    "parts": parts,
    "late": late,
    "operations": areas_of_operations,
}

with open(sys.argv[1]) as file:
    print(json.dumps([ANSWERS[question](given) for question, given in json.load(file)]))
