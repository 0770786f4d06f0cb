import { serveTool } from '../host';
import { StylelintService } from './service';
import type { StylelintOptions } from './tool';

serveTool<StylelintOptions>((host) => StylelintService.start(host));
