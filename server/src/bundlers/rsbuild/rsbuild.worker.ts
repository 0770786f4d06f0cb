import { serveKind } from '../../configs/kind';
import { rsbuildKind } from './kind';

serveKind(rsbuildKind);
