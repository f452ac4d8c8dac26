// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "a6f6ee043c1bf24a";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "7af2f5eecf4fc845";
