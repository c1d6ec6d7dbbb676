import { namer } from '../../base/markup.js';
import { ORIGIN } from '../../geometry/point.js';
import type { ExactItem, StepText } from '../../make/solids/exact.js';
import type { Source } from '../../model/drawing.js';
import { copyOfSolid } from './copy.js';
import { Geometry } from './geometry.js';
import { Shapes } from './shapes.js';
import { Entities, list, quoted, type Ref } from './text.js';

// STEP, AP214, in mm: a product for each solid, face or loose line.

const LONGEST_NAME = 80;
/** The date is fixed, so that a drawing always gives the same bytes. */
const HEADER = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('svgwire model'),'2;1');
FILE_NAME('svgwire model','2000-01-01T00:00:00',(''),(''),'svgwire','svgwire','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
`;

export function* write(items: readonly (ExactItem | StepText)[]): Generator<string> {
  const out = new Entities();
  const geometry = new Geometry(out);
  const addProduct = productAdder(out);
  const space = spaceIn(out);
  /** `kind` goes before `SHAPE_REPRESENTATION`. */
  const representation = (kind: string, ...shapes: Ref[]): Ref => {
    const origin = geometry.axes(geometry.point(ORIGIN, 0), geometry.up);
    return out.add(`${kind}SHAPE_REPRESENTATION('',${list([origin, ...shapes])},${space})`);
  };
  function* bodyOf(item: ExactItem | StepText): Generator<string, Ref> {
    if (item.kind === 'step') return copyOfSolid(item.text, out);
    const shapes = new Shapes(out, geometry);
    if (item.kind === 'solid') {
      return representation('ADVANCED_BREP_', yield* shapes.solid(item.solid));
    }
    if (item.kind === 'sheet') return representation('MANIFOLD_SURFACE_', shapes.sheet(item.face));
    return representation('GEOMETRICALLY_BOUNDED_WIREFRAME_', shapes.lines(item.contour));
  }
  yield HEADER;
  for (const item of items) {
    addProduct(productNameOf(item.source), yield* bodyOf(item));
    yield out.take();
  }
  // A file needs a product, if only an empty one.
  if (items.length === 0) addProduct('empty', representation(''));
  yield `${out.take()}ENDSEC;\nEND-ISO-10303-21;\n`;
}

const productNameOf = ({ id, groups, layer, element }: Source): string =>
  id ?? groups.at(-1) ?? layer ?? element;

function productAdder(out: Entities): (name: string, representation: Ref) => void {
  const application = out.add(
    "APPLICATION_CONTEXT('core data for automotive mechanical design processes')",
  );
  out.add(
    `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`,
  );
  const field = out.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const stage = out.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const unique = namer();
  return (given, representation) => {
    const name = quoted(unique([...given].slice(0, LONGEST_NAME).join('')));
    const product = out.add(`PRODUCT(${name},\n  ${name},'',(${field}))`);
    const version = out.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    const design = out.add(`PRODUCT_DEFINITION('design','',${version},${stage})`);
    const form = out.add(`PRODUCT_DEFINITION_SHAPE('','',${design})`);
    out.add(`SHAPE_DEFINITION_REPRESENTATION(${form},${representation})`);
    out.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  };
}

/** Three dimensions, their units, and the distance within which points are one. */
function spaceIn(out: Entities): Ref {
  const mm = out.add('( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )');
  const radian = out.add('( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )');
  const steradian = out.add('( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )');
  const nearness = out.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),${mm},'distance_accuracy_value','')`,
  );
  return out.add(
    `( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${nearness}))\n` +
      `  GLOBAL_UNIT_ASSIGNED_CONTEXT((${mm},${radian},${steradian})) REPRESENTATION_CONTEXT('','3D') )`,
  );
}
