// Reads a JSON object of STEP texts from standard input with the stock OpenCascade, and judges each.
// It is a process of its own, because the loader is slow and sets globals and process handlers.
import { readFileSync } from 'node:fs';
import load from 'opencascade.js/dist/node.js';

/**
 * The reader would mend a file with these before we could look at it. It may still lay each edge
 * on its surface, which STEP leaves to it.
 */
const REPAIRS = `
  FixVertexPosition FixVertexTolerance
  FixShellOrientation FixFaceOrientation FixOrientation FixAddNaturalBound FixMissingSeam
  FixSmallAreaWire FixIntersectingWires FixLoopWires FixSplitFace FixReorder FixSmall FixConnected
  FixDegenerated FixLacking FixSelfIntersection FixReversed2d FixRemovePCurve FixRemoveCurve3d
  FixAddCurve3d FixNotchedEdges FixTail`;

const oc = await load({ module: { print: () => {} } });
const { TopAbs_SOLID, TopAbs_SHELL, TopAbs_SHAPE } = oc.TopAbs_ShapeEnum;

function turnOffRepairs() {
  const repairs = REPAIRS.match(/\w+/g);
  const settings = ['exec.op: FixShape', ...repairs.map((name) => `FixShape.${name}Mode: 0`)];
  oc.FS.writeFile('/STEP', settings.map((line) => `FromSTEP.${line}\n`).join(''));
  const folder = new oc.OSD_Environment_3(
    new oc.TCollection_AsciiString_2('CSF_STEPDefaults'),
    new oc.TCollection_AsciiString_2('/'),
  );
  folder.Build();
}

function shapeIn(text) {
  oc.FS.writeFile('/a.step', text);
  const reader = new oc.STEPControl_Reader_1();
  reader.ReadFile('/a.step');
  reader.TransferRoots(new oc.Message_ProgressRange_1());
  return reader.OneShape();
}

function piecesOf(shape, kind) {
  const pieces = [];
  const explorer = new oc.TopExp_Explorer_2(shape, kind, TopAbs_SHAPE);
  for (; explorer.More(); explorer.Next()) pieces.push(explorer.Current());
  return pieces;
}

/** By Gauss and Kronrod, since the plain rule is off by 4 in 10 million on an ellipse. */
function volumeOf(solid) {
  const properties = new oc.GProp_GProps_1();
  oc.BRepGProp.VolumePropertiesGK_1(solid, properties, 1e-9, false, false, false, false, false);
  return properties.Mass();
}

function examine(text) {
  const shape = shapeIn(text);
  const volumes = piecesOf(shape, TopAbs_SOLID).map(volumeOf);
  return {
    isValid: new oc.BRepCheck_Analyzer(shape, true, false).IsValid_2(),
    isClosed: piecesOf(shape, TopAbs_SHELL).every((shell) => oc.BRep_Tool.IsClosed_1(shell)),
    // The reader widens its tolerances until they cover any gap.
    widestGap: new oc.ShapeAnalysis_ShapeTolerance().Tolerance(shape, 1, TopAbs_SHAPE),
    volumes: volumes.sort((a, b) => a - b),
  };
}

turnOffRepairs();
const files = Object.entries(JSON.parse(readFileSync(0, 'utf8')));
console.log(JSON.stringify(Object.fromEntries(files.map(([name, text]) => [name, examine(text)]))));
