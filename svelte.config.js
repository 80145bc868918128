import adapter from '@sveltejs/adapter-static';
import { createHash } from 'node:crypto';

/** The one style attribute in the page's markup, on SvelteKit's announcer of page changes. */
const ANNOUNCER_STYLE =
  'position: absolute; left: 0; top: 0; clip: rect(0 0 0 0); clip-path: inset(50%); overflow: hidden; white-space: nowrap; width: 1px; height: 1px';

/** @type {import('@sveltejs/kit').Config} */
export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter(),
    // Relative asset paths let one build run under any sub-path.
    paths: { relative: true },
    // It goes into each page as a meta element, so it holds on any host. SvelteKit adds its own script's hash.
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['none'],
        'script-src': ['self'],
        'worker-src': ['self'],
        'style-src': ['self'],
        'style-src-attr': [
          'unsafe-hashes',
          `sha256-${createHash('sha256').update(ANNOUNCER_STYLE).digest('base64')}`,
        ],
        'font-src': ['self'],
        'img-src': ['self'],
        // The user names the servers, so no list could be made ahead.
        'connect-src': ['https:', 'http:'],
        'base-uri': ['none'],
        'form-action': ['none'],
      },
    },
  },
};
