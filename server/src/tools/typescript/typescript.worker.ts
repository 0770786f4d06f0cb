import { majorVersion } from '../../project/copies';
import { serveTool } from '../host';
import { ClassicService } from './classic/service';
import { NativeService } from './native/service';

serveTool<null>((host) =>
  majorVersion(host.copy.version) >= 7 ? NativeService.start(host) : new ClassicService(host),
);
