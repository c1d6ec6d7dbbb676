"""With a font and a seed, writes a DXF of random text, and prints it with the corners of its letters as ezdxf places them."""
import io
import json
import random
import sys
from unittest.mock import Mock

import ezdxf
import freetype
from ezdxf import path
from ezdxf.addons import MTextExplode
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Matrix44, Vec3
from ezdxf.tools import fonts

# ezdxf takes its letters from Matplotlib, which is 45 packages. Here FreeType gives them instead.
for module in "matplotlib", "matplotlib.textpath", "matplotlib.font_manager":
    sys.modules[module] = Mock()
from ezdxf.addons import text2path

FACE = freetype.Face(sys.argv[1])
# Each has only straight sides, so that its corners are all of it.
LETTERS = "AEFHIKLMNTVWXYZ147"


def outlines_of(text):
    """Lists of corners and the advance, in font units."""
    outlines, x, before = [], 0, None
    for letter in text:
        x += FACE.get_kerning(before, letter, freetype.FT_KERNING_UNSCALED).x if before else 0
        FACE.load_char(letter, freetype.FT_LOAD_NO_SCALE)
        points, ends = FACE.glyph.outline.points, FACE.glyph.outline.contours
        for start, end in zip([-1] + ends, ends):
            outlines.append([Vec3(x + px, py) for px, py in points[start + 1 : end + 1]])
        x, before = x + FACE.glyph.advance.x, letter
    return outlines, x


heights = lambda letter: [point.y for outline in outlines_of(letter)[0] for point in outline]
MEASURES = fonts.FontMeasurements(0, max(heights("X")), max(heights("x")), -min(heights("p")))
text2path._get_font_data = lambda font: (None, MEASURES)
text2path._str_to_path = lambda text, font, size: path.to_multi_path(
    path.from_vertices([point * size for point in outline]) for outline in outlines_of(text)[0]
)


class Font(fonts.AbstractFont):
    def __init__(self, context):
        super().__init__(MEASURES.scale_from_baseline(context.cap_height))
        self.scale = context.cap_height * context.width_factor / MEASURES.cap_height

    def text_width(self, text):
        return outlines_of(text)[1] * self.scale

    def space_width(self):
        return self.text_width(" ")


class Explode(MTextExplode):
    get_font = staticmethod(Font)


def corners_in(entities, matrix=Matrix44()):
    for entity in entities:
        if entity.dxftype() == "INSERT":
            yield from corners_in(entity.attribs, matrix)
            yield from corners_in(entity.block(), entity.matrix44() @ matrix)
        elif entity.dxftype() == "MTEXT":
            words = entity.doc.blocks.new_anonymous_block()
            Explode(words).explode(entity, destroy=False)
            yield from corners_in(words, matrix)
        else:
            for outline in text2path.make_paths_from_entity(entity):
                yield from (list(matrix.transform(point).vec2) for point in outline.control_vertices())


number = random.uniform
point = lambda: (number(-200, 200), number(-200, 200))
word = lambda: "".join(random.choices(LETTERS, k=random.randint(2, 5)))
side = lambda: random.choice([(0, 0, 1), (0, 0, -1), (number(-1, 1), number(-1, 1), 1)])


def random_tags():
    return {
        "height": number(2, 9),
        "rotation": number(0, 360),
        "width": number(0.5, 2),
        "oblique": number(-30, 30),
        "text_generation_flag": random.choice([0, 2, 4, 6]),
        "extrusion": side(),
    }


def random_paragraph():
    def formatted():
        code = random.choice(["", "", "\\H1.5x;", "\\H2.2;", "\\W0.7;", "\\Q15;", "\\C1;", "\\A1;\\H0.5x;", "\\A2;\\H0.6x;"])
        # ezdxf stands every stack on the baseline, whatever \A says.
        is_stack = "A" not in code and random.random() < 0.25
        return "{" + code + (f"\\S{word()}^ {word()};" if is_stack else word()) + "}"

    start = random.choice(["\\pi0,l0,r0,ql;A^I", "\\pxi-1,l2,r1,ql;", "\\pi0,l0,r0,qc;", "\\pi0,l0,r0,qr;", "\\pi0,l0,r0,qj;"])
    return start + " ".join(formatted() for _ in range(random.randint(1, 12)))


def random_file():
    doc = ezdxf.new(random.choice(["R2000", "R2018"]), units=4)
    block = doc.blocks.new("label", base_point=point())
    scales = {axis + "scale": random.choice([-1, 1]) * number(0.5, 1.5) for axis in "xy"}
    insert = doc.modelspace().add_blockref("label", point(), {"rotation": number(0, 360), **scales})
    for align in TextEntityAlignment:
        text = random.choice([block, doc.modelspace()]).add_text(f"{word()} {word()}", dxfattribs=random_tags())
        for entity in text, insert.add_attrib("TAG", word(), dxfattribs=random_tags()):
            entity.set_placement(point(), point(), align)
    for attachment in range(1, 10):
        tags = {
            "insert": point(),
            "char_height": number(2, 4),
            "width": number(60, 120),
            "attachment_point": attachment,
            "line_spacing_factor": number(0.8, 2),
            **random.choice([{"rotation": number(0, 360)}, {"text_direction": point(), "extrusion": random.choice([(0, 0, 1), (0, 0, -1)])}]),
        }
        plain = " ".join(word() for _ in range(9))
        content = "\\P".join([plain, random_paragraph(), random_paragraph(), random_paragraph()])
        random.choice([block, doc.modelspace()]).add_mtext(content, tags)
    return doc


random.seed(int(open(sys.argv[2]).read()))
doc = random_file()
stream = io.StringIO()
doc.write(stream)
print(json.dumps({"file": stream.getvalue(), "corners": list(corners_in(doc.modelspace()))}))
