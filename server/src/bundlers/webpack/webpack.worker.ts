import { serveKind } from '../../configs/kind';
import { webpackKind } from './kind';

serveKind(webpackKind);
