// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "e9b5072f1f56ca3f";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "5f0513f4ed908d68";
