import { serveTool } from '../host';
import { ClassicService } from './classic/service';

serveTool<null>((host) => new ClassicService(host));
