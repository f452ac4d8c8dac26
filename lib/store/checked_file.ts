/** Reads the parts of a large file that are needed, and no damaged one. Parts are whole 32-bit words. */

/** A scan asks for many small parts in order, and one read serves all that lie this near. */
const READ_AHEAD = 128 * 1024;

export class CheckedFile {
  /** A part was not as it was written, or could not be read. */
  isDamaged = false;
  readonly #path: string;
  #buffer = new Uint8Array(READ_AHEAD);
  /** What the buffer holds. */
  #start = 0;
  #end = 0;

  constructor(path: string) {
    this.#path = path;
  }

  /** The bytes are good until the next call. Null unless they have this checksum, if one is given. */
  part(start: number, end: number, checksum?: number): Uint8Array | null {
    if (start < this.#start || end > this.#end) this.#fill(start, end);
    const bytes = this.#buffer.subarray(start - this.#start, end - this.#start);
    if (end <= this.#end && (checksum === undefined || checksum === checksumOf(bytes))) {
      return bytes;
    }
    this.isDamaged = true;
    return null;
  }

  #fill(start: number, end: number): void {
    this.#start = this.#end = start;
    try {
      using file = Deno.openSync(this.#path);
      if (end > file.statSync().size) return;
      if (end - start > this.#buffer.length) this.#buffer = new Uint8Array(end - start);
      const room = this.#buffer.subarray(0, Math.max(READ_AHEAD, end - start));
      file.seekSync(start, Deno.SeekMode.Start);
      while (this.#end < end) {
        const read = file.readSync(room.subarray(this.#end - start));
        if (read === null) return;
        this.#end += read;
      }
    } catch { /* Then the buffer holds too little. */ }
  }
}

/** Puts spaces before a text, so that it can be a part. */
export function padded(text: Uint8Array): Uint8Array {
  if (text.length % 4 === 0) return text;
  const part = new Uint8Array(text.length + (-text.length & 3)).fill(32, 0, 3);
  part.set(text, part.length - text.length);
  return part;
}

/** Each step is reversible, so no one damaged word slips by. */
export function checksumOf(part: Uint8Array): number {
  const words = new Int32Array(part.buffer, part.byteOffset, part.length >> 2);
  let sum = part.length;
  for (let i = 0; i < words.length; i++) {
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[i], 0x9e3779b1);
  }
  return sum;
}
