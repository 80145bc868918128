declare module 'undici/lib/api/api-connect.js' {
  export { connect as default } from 'undici';
}

declare module 'undici/lib/dispatcher/dispatcher.js' {
  export { Dispatcher as default } from 'undici';
}

declare module 'undici/lib/dispatcher/env-http-proxy-agent.js' {
  export { EnvHttpProxyAgent as default } from 'undici';
}

// Node has these, but its types for Node 20 do not declare them globally.
type CryptoKey = import('node:crypto').webcrypto.CryptoKey;
type HkdfParams = import('node:crypto').webcrypto.HkdfParams;
type AesGcmParams = import('node:crypto').webcrypto.AesGcmParams;
type BlobPart = Blob | NodeJS.ArrayBufferView | string;
interface RequestInit {
  cache?: 'default' | 'no-store';
}
