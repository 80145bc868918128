export const prerender = true;
export const ssr = false;
// Each page becomes a folder with an index.html, which every static host serves without rewrite rules.
export const trailingSlash = 'always';
