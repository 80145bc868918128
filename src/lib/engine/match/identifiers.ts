// What the target has under the same identifier, or the same canonical URL and version.
import type { Run } from '../run/run';
import type { Matching } from './matcher';

export async function matchIdentifiers(run: Run, matching: Matching): Promise<void> {}
