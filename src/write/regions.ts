// Regions as JSON.
import { jsonFile } from '../base/json-text.js';
import { round } from '../base/numbers.js';
import type { Polygon } from '../make/solids/mesh/polygon.js';
import { pathInfoOf } from './path-info.js';

export interface DescribedPolygons {
  readonly polygons: readonly Polygon[];
  readonly areaDecimals: number;
  readonly metadata: object;
}

export function write({ polygons, areaDecimals, metadata }: DescribedPolygons): Iterable<string> {
  const regions = polygons.map(({ outline, area, rings, triangulation }) => {
    const { path_id, ...source } = pathInfoOf(outline);
    return {
      path_id,
      source,
      area: round(area, areaDecimals),
      outline: rings[0],
      holes: rings.slice(1),
      vertices: triangulation?.vertices,
      triangles: triangulation?.triangles,
    };
  });
  return jsonFile({ regions, metadata });
}
