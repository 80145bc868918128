import { bundles } from './bundles';
import { conditions } from './conditions';
import { content } from './content';
import { http } from './http';
import { integrity } from './integrity';
import { operations } from './operations';
import { placeholders } from './placeholders';
import { search } from './search';
import type { Case } from './support';
import { versions } from './versions';

/** What HAPI does, by area. The sandbox's `hapi` profile has to do the same. */
export const CONTRACT: Record<string, Case[]> = {
  bundles,
  conditions,
  content,
  http,
  integrity,
  operations,
  placeholders,
  search,
  versions,
};
