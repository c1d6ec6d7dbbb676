import { readData } from './dom.js';
import { showViewer } from './viewer.js';

showViewer(readData(), new AbortController().signal);
