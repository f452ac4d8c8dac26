// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "9bfcaf22ee2574bc";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "b635bba4565d87b3";
