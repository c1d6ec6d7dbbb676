// Takes a solid out of a STEP file that the kernel wrote, into ours.
import { remembered } from '../../base/lists.js';
import type { Entities, Ref } from './text.js';

/** The solid's representation and all that it refers to, with new numbers. */
export function copyOfSolid(file: string, out: Entities): Ref {
  const found = [...file.matchAll(/^(#\d+) = ([^;]*);/gm)];
  const entities = new Map(found.map(([, ref, entity]) => [ref, entity]));
  const copies = new Map<Ref, Ref>();
  const copy = (ref: Ref): Ref =>
    remembered(copies, ref, () => out.add((entities.get(ref) ?? '').replace(/#\d+/g, copy)));
  const solids = found.filter(([, , entity]) =>
    entity.startsWith('ADVANCED_BREP_SHAPE_REPRESENTATION'),
  );
  if (solids.length !== 1) throw new Error(`the kernel wrote ${solids.length} solids for one`);
  return copy(solids[0][1]);
}
