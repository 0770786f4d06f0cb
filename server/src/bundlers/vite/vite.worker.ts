import { serveKind } from '../../configs/kind';
import { viteKind } from './kind';

serveKind(viteKind);
