export type Measures = Record<string, never>;
