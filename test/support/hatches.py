"""Writes seeded hatches with ezdxf, and prints each file with the area that ezdxf and shapely give."""
import io
import json
import math
import random
import sys
from functools import reduce

import ezdxf
from ezdxf import path
from ezdxf.math import Vec2
from shapely.geometry import Polygon

number = random.uniform
FLAGS = [1, 16, 0, 0]


def add_edge(edges, start, end):
    """Any kind of edge between two points, drawn either way."""
    if random.random() < 0.3:
        start, end = end, start
    middle, across = start.lerp(end), (end - start).orthogonal()
    kind = random.choice(["line", "arc", "ellipse", "spline"])
    if kind == "line":
        edges.add_line(start, end)
    elif kind == "spline":
        inner = [start.lerp(end, t) + across * number(-0.15, 0.15) for t in (0.25, 0.5, 0.75)]
        weights = random.choice([None, [number(0.5, 2) for _ in range(5)]])
        edges.add_spline(control_points=[start, *inner, end], knot_values=[0] * 4 + [0.4] + [1] * 4, weights=weights)
    else:
        side = random.choice([-1, 1])
        centre = middle + across * side * number(1, 2)
        radius = (start - centre).magnitude
        # ezdxf takes the angles counter-clockwise, whichever way the edge runs.
        ends = [start - centre, end - centre][::side]
        if kind == "arc":
            edges.add_arc(centre, radius, *(each.angle_deg for each in ends), ccw=side > 0)
            return
        ratio, way = number(0.5, 0.9), (end - start).normalize()
        major = math.hypot(ends[0].dot(way), ends[0].dot(way.orthogonal()) / ratio)
        angles = [(each.angle_deg - way.angle_deg) % 360 for each in ends]
        edges.add_ellipse(centre, way * major, ratio, *angles, ccw=side > 0)


def add_boundary(paths, centre, radius, flags):
    turn = number(0, 7)
    corners = [centre + Vec2.from_angle(turn + i * math.tau / 6, radius) for i in range(6)][::random.choice([-1, 1])]
    kind = random.choice(["polyline", "edges", "edges", "whole"])
    if kind == "polyline":
        paths.add_polyline_path([(*each, number(-0.3, 0.3)) for each in corners], flags=flags)
    elif kind == "whole":
        paths.add_edge_path(flags).add_ellipse(centre, corners[0] - centre, number(0.8, 1), ccw=random.random() < 0.5)
    else:
        edges = paths.add_edge_path(flags)
        for i in range(6):
            add_edge(edges, corners[i - 1], corners[i])


def case(seed):
    random.seed(seed)
    doc = ezdxf.new(random.choice(["R2000", "R2018"]), units=4)
    side = random.choice([(0, 0, 1), (0, 0, -1), (number(-1, 1), number(-1, 1), 1)])
    hatch = doc.blocks.new("b").add_hatch(dxfattribs={"extrusion": side, "elevation": (0, 0, number(-9, 9))})
    if seed % 2:
        hatch.set_pattern_fill("ANSI31")
    hatch.set_seed_points([(1, 2)])
    hatch.dxf.hatch_style = seed % 3
    centre = Vec2(number(-50, 50), number(-50, 50))
    for depth in random.sample(range(4), 4):
        add_boundary(hatch.paths, centre, 40 * 0.55 ** depth, FLAGS[depth])
    placing = {"xscale": random.choice([-1, 1]) * number(0.5, 1.5), "rotation": number(0, 360)}
    matrix = doc.modelspace().add_blockref("b", (number(-9, 9), 5), placing).matrix44()
    # It is in no plane with the hatch, so the view stays from above.
    doc.modelspace().add_line((0, 0, 500), (1, 0, 900))
    stream = io.StringIO()
    doc.write(stream)
    written = ezdxf.read(io.StringIO(stream.getvalue())).blocks["b"][0]
    rings = [
        path.from_hatch_boundary_path(each, written.ocs(), written.dxf.elevation.z).transform(matrix)
        for each in written.paths.rendering_paths(seed % 3)
    ]
    # A ring ends on its start only to within rounding, which shapely may take for a crossing.
    polygons = [Polygon([point.vec2 for point in ring.flattening(0.0005, 16)][:-1]) for ring in rings]
    area = reduce(lambda a, b: a.symmetric_difference(b), polygons)
    return {"file": stream.getvalue(), "area": area.area, "bounds": area.bounds}


with open(sys.argv[1]) as file:
    first, count = map(int, file.read().split())
print(json.dumps([case(seed) for seed in range(first, first + count)]))
