// Installs what the tests would otherwise stop for. The editor is needed last.
import fs from 'node:fs';
import { DEMO } from './demo';
import { chooseEditor } from './editor/choice';
import { installCodeServer } from './editor/install';
import { cachedInstall, toolbox, TOOLBOXES } from './installs';

// Generated projects install `scaffold` themselves. The others serve the benchmark and `test:matrix`.
// Vite 5 is in CI, because it is patched in another way than later releases.
const NOT_FOR_CI = /^(scaffold|peers|matrix-(?!vite5).*)$/;

const names = fs.readdirSync(TOOLBOXES).filter((name) => !NOT_FOR_CI.test(name));
for (const name of names) toolbox(name);
cachedInstall(DEMO);
if (chooseEditor() === 'code-server') installCodeServer();
