import type { Engine } from '../transfer/engine';
import type * as inspector from '../transfer/inspect/inspect';

/** What the page can call. */
export type WorkerSurface = Engine & typeof inspector;
