import type { Engine } from '../transfer/engine';
import type { Explorer } from '../transfer/explore/explorer';
import type * as inspector from '../transfer/inspect/inspect';

/** What the page can call. */
export type WorkerSurface = Engine & typeof inspector & Explorer;
