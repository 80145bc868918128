import type { Engine } from '../../engine';
import type { Reporter } from '../../engine/report/report';
import type { StorageService } from '../../services/backup/service';
import type { Explorer } from '../../services/explore';
import type * as inspector from '../../services/inspect';
import type { Finder } from '../../services/look-up/look-up';
import type { Pictures } from '../../services/picture/picture';

/** What the page can call. */
export type WorkerSurface = Engine &
  typeof inspector &
  Explorer &
  Finder &
  StorageService &
  Pictures &
  Reporter;
