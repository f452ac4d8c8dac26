// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "ecde425267eefc1f";
