// Bundled by itself, so that only pages with a solid carry three.js.

import { readData } from './dom.js';
import { addSolid } from './solid.js';

addSolid(readData().solids ?? [], 'solid', new AbortController().signal);
