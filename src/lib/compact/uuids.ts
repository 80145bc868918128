const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
/** Where each byte's two digits stand. */
const PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
const DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const CODES = Array.from('00000000-0000-0000-0000-000000000000', (digit) => digit.charCodeAt(0));

/** A fixed number of ids, at 16 bytes for each that is a UUID in lower case. */
export class UuidList {
  private readonly bytes: Uint8Array;
  private readonly others = new Map<number, string>();

  constructor(length: number) {
    this.bytes = new Uint8Array(length * 16);
  }

  set(index: number, id: string): void {
    if (!UUID.test(id)) return void this.others.set(index, id);
    this.others.delete(index);
    PLACES.forEach((place, byte) => {
      this.bytes[index * 16 + byte] = valueOf(id.charCodeAt(place)) * 16 + valueOf(id.charCodeAt(place + 1));
    });
  }

  at(index: number): string {
    PLACES.forEach((place, byte) => {
      const value = this.bytes[index * 16 + byte] as number;
      CODES[place] = DIGITS[value >> 4] as number;
      CODES[place + 1] = DIGITS[value & 15] as number;
    });
    return this.others.get(index) ?? String.fromCharCode(...CODES);
  }
}

/** The value of a hexadecimal digit, by its character code. */
function valueOf(code: number): number {
  return code < 97 ? code - 48 : code - 87;
}
