// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "817fa7ce8eab2e93";
