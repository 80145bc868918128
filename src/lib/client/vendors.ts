// Whose software a server runs. Advice goes by this; what Ferry does goes by what the server does, wherever that shows.

export type Vendor = keyof typeof VENDOR_PATTERNS;

/** What a server calls itself, as far as that is known. `Capabilities` fits. */
export interface ServerIdentity {
  base: string;
  software?: string;
  publisher?: string;
}

/** `name` matches `software.name`, or else `publisher`. `host` matches the vendor's own cloud. */
const VENDOR_PATTERNS = {
  // Pathling and others are built on HAPI, and may name it too, so they come first.
  pathling: { name: /pathling/i },
  smile: { name: /\bsmile/i },
  hapi: { name: /\bhapi\b/i, host: /^hapi\.fhir\.org$/ },
  azure: { name: /azure|microsoft/i, host: /\.azurehealthcareapis\.(com|us)$/ },
  google: { name: /google/i, host: /^healthcare\.(.+\.)?googleapis\.com$/ },
  healthlake: { name: /healthlake/i, host: /^healthlake(-fips)?\.[\w-]+\.amazonaws\.com$/ },
  medplum: { name: /medplum/i, host: /\.medplum\.com$/ },
  firely: { name: /firely|\bvonk\b/i, host: /\.fire\.ly$/ },
  aidbox: { name: /aidbox/i, host: /\.aidbox\.(app|io)$/ },
  blaze: { name: /^blaze\b/i },
  helios: { name: /^helios\b/i },
  epic: { name: /^epic\b/i, host: /\.epic(hosted)?\.com$/ },
  oracle: { name: /oracle health|cerner/i, host: /\.cerner\.com$/ },
  'smart-bulk': { name: /^smart\b.*bulk data/i, host: /^bulk-data\.smarthealthit\.org$/ },
} satisfies Record<string, { name: RegExp; host?: RegExp }>;

/** Microsoft's sign-in, which may stand in front of any vendor's server. */
export function isEntra(tokenUrl: string): boolean {
  return /^login\.(microsoftonline\.(com|us)|windows\.net)$/.test(new URL(tokenUrl).hostname);
}

/** The publisher counts only without a software name: Oracle Health gives none, and anyone may publish on HAPI. */
export function vendorOf({ base, software, publisher }: ServerIdentity): Vendor | undefined {
  const patterns = Object.entries<{ name: RegExp; host?: RegExp }>(VENDOR_PATTERNS);
  const hostname = URL.canParse(base) ? new URL(base).hostname : '';
  const [vendor] =
    patterns.find(([, { name }]) => name.test(software ?? publisher ?? '')) ??
    patterns.find(([, { host }]) => host?.test(hostname)) ??
    [];
  return vendor as Vendor | undefined;
}
