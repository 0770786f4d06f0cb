import { serveKind } from '../../configs/kind';
import { rspackKind } from './kind';

serveKind(rspackKind);
