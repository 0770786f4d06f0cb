// `npm run package`: writes packwright.vsix, or the file that is named.
import path from 'node:path';
import { main } from './main';
import { packageExtension } from './vsix';

main(() => packageExtension(path.resolve(process.argv[2] ?? 'packwright.vsix')));
