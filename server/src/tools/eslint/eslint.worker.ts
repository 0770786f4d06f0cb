import { serveTool } from '../host';
import { EslintService } from './service';
import type { EslintOptions } from './tool';

// Otherwise, wherever CI is set, typescript-eslint lints the file on disk and not the text given.
process.env.TSESTREE_SINGLE_RUN = 'false';

serveTool<EslintOptions>((host) => new EslintService(host));
