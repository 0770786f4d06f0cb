import { serveTool } from '../host';
import { PrettierService } from './service';
import type { PrettierOptions } from './tool';

serveTool<PrettierOptions>((host) => new PrettierService(host));
