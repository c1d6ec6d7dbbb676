import { showBeforeAndAfter } from './before-after.js';
import { readData } from './dom.js';
import { showViewer } from './viewer.js';

const data = readData();
if (data.before) showBeforeAndAfter(data.before, data);
else showViewer(data, new AbortController().signal);
