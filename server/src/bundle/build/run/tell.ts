import { emit } from '../../../workers/serve';
import type { WorkerEvent } from './api';

export const tell: (event: WorkerEvent) => void = emit;
