import type { Engine } from '../transfer/engine';
import type { Explorer } from '../transfer/explore/explorer';
import type * as inspector from '../transfer/inspect/inspect';
import type { Keeper } from '../transfer/keep/keeper';
import type { Finder } from '../transfer/look-up/finder';
import type { Pictures } from '../transfer/picture/pictures';
import type { Reporter } from '../transfer/report/reporter';

/** What the page can call. */
export type WorkerSurface = Engine & typeof inspector & Explorer & Finder & Keeper & Pictures & Reporter;
