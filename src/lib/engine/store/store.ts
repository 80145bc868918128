export type { Database as Store } from '../../hosts/browser/store/database';
