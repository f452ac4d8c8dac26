// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "60f6a9f444a9247e";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "5f0513f4ed908d68";
