// Where a host keeps the keys that seal jobs, and the copies of their files.
import { getOrAdd } from '../plan/collections';
import type { InputFile } from '../sources/source';
import type { AnyTable, Tables } from './store';

export type Bytes = Uint8Array<ArrayBuffer>;

/** AES-256-GCM under one key. Sealed bytes are a random nonce, the ciphertext and its tag. */
export interface Cipher {
  seal(plain: Bytes): Promise<Uint8Array>;
  open(sealed: Bytes): Promise<Uint8Array>;
}

export const KEY_BYTES = 32;
export const NONCE_BYTES = 12;

/** What a host keeps beside its database, in files that are gone once they are deleted. */
export interface Vault {
  isAvailable(): Promise<boolean>;
  /** On disk once it resolves. */
  addKey(name: string, key: Bytes): Promise<void>;
  findKey(name: string): Promise<Bytes | undefined>;
  cipherOf(key: Bytes): Cipher;
  /** Gives what `openFiles` needs to find them again. */
  keepFiles(jobId: string, files: InputFile[]): Promise<unknown[]>;
  openFiles(jobId: string, records: unknown[]): Promise<InputFile[]>;
  list(): Promise<VaultContents>;
  delete(contents: VaultContents): Promise<void>;
  /** Brings whatever else the host keeps for jobs into line with them. Called outside any transaction. */
  sweep?(jobs: Tables['jobs']): Promise<void>;
  /** Waits for `work`, and keeps the transaction of `table` from committing meanwhile. */
  hold<T>(table: AnyTable, work: Promise<T>): Promise<T>;
}

interface VaultContents {
  keys: string[];
  jobsWithFiles: string[];
}

/** The vault's keys, each read once. */
export class Keys {
  private readonly ciphers = new Map<string, Cipher>();

  constructor(private readonly vault: Vault) {}

  isAtHand(name: string | undefined): boolean {
    return name !== undefined && this.ciphers.has(name);
  }

  async find(name: string | undefined): Promise<Cipher | undefined> {
    if (name === undefined) return undefined;
    const key = this.ciphers.has(name) ? undefined : await this.vault.findKey(name);
    if (key?.length === KEY_BYTES) this.ciphers.set(name, this.vault.cipherOf(key));
    return this.ciphers.get(name);
  }

  findFor(rows: Array<{ sealed?: { key: string } } | undefined>): Promise<Array<Cipher | undefined>> {
    const found = new Map<string | undefined, Promise<Cipher | undefined>>();
    return Promise.all(
      rows.map((row) => getOrAdd(found, row?.sealed?.key, () => this.find(row?.sealed?.key))),
    );
  }

  /** Makes and stores a key, and gives its name. Undefined where there is no vault. */
  async add(): Promise<string | undefined> {
    if (!(await this.vault.isAvailable())) return undefined;
    const [name, key] = [crypto.randomUUID(), crypto.getRandomValues(new Uint8Array(KEY_BYTES))];
    await this.vault.addKey(name, key);
    this.ciphers.set(name, this.vault.cipherOf(key));
    return name;
  }

  keepOnly(names: Set<string>): void {
    for (const name of this.ciphers.keys()) if (!names.has(name)) this.ciphers.delete(name);
  }
}
