"""With a seed, writes a flat pattern, its entities in a random order. With a DXF, only reads it.

Prints the file, and for each entity its ends and its style as ezdxf resolves it.
"""
import io
import json
import random
import sys

import ezdxf
from ezdxf import path
from ezdxf.addons.drawing.properties import RenderContext


def flat_pattern(seed):
    random.seed(seed)
    doc = ezdxf.new("R2010", setup=["linetypes"], units=4)
    pattern = lambda: random.choice(["CENTER", "DASHED", "PHANTOM2", "DOT"])
    doc.layers.add("outline", color=random.choice([1, 7, 30]), lineweight=50)
    doc.layers.add("Biegung", color=random.choice([3, 8, 141]), linetype=pattern(), lineweight=18)
    block = doc.blocks.new("bend")
    block.add_line((0, 0), (0, 50), {"linetype": "BYBLOCK", "color": 0, "lineweight": -2})
    model = doc.modelspace()
    corners = [(0, 0), (40, 0), (100, 0), (100, 50), (40, 50), (0, 50)]
    steps = [lambda i=i: model.add_line(corners[i - 1], corners[i], {"layer": "outline"}) for i in range(6)]
    steps += [
        lambda: model.add_circle((10, 25), 4, {"layer": "outline"}),
        lambda: model.add_line((25, 0), (25, 50), {"layer": "Biegung"}),
        lambda: model.add_line((40, 0), (40, 50), {"layer": "outline", "linetype": pattern()}),
        lambda: model.add_line((55, 0), (55, 50), {"layer": "Biegung", "linetype": "Continuous", "color": 256}),
        lambda: model.add_blockref("bend", (70, 0), {"layer": "Biegung", "linetype": pattern(), "color": 5, "lineweight": 35}),
    ]
    random.shuffle(steps)
    for step in steps:
        step()
    return doc


def styles_in(layout, context):
    for entity in layout:
        style = context.resolve_all(entity)
        if entity.dxftype() == "INSERT":
            context.push_state(style)
            yield from styles_in(entity.virtual_entities(), context)
            context.pop_state()
            continue
        line = path.make_path(entity)
        yield {
            "ends": sorted([round(end.x, 6), round(end.y, 6)] for end in (line.start, line.end)),
            "layer": style.layer,
            "color": style.color,
            "type": style.linetype_name.upper(),
            "pattern": [round(length, 6) for length in style.linetype_pattern],
            "weight": style.lineweight,
        }


with open(sys.argv[1]) as file:
    given = file.read()
doc = flat_pattern(int(given)) if given.isdigit() else ezdxf.readfile(sys.argv[1])
text = io.StringIO()
doc.write(text)
context = RenderContext(doc)
context.set_current_layout(doc.modelspace())
print(json.dumps({
    "file": text.getvalue(),
    "faults": len(doc.audit().errors),
    "styles": list(styles_in(doc.modelspace(), context)),
}))
