// Makes the copy of the demo that F5 opens. It is kept between runs; delete it for a fresh one.
import fs from 'node:fs';
import path from 'node:path';
import { copyDemo } from './demo';

const folder = path.resolve(__dirname, '../.cache/demo');
if (!fs.existsSync(folder)) copyDemo(folder);
