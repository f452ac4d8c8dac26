// Written by `deno task generate`.

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "fb1263805843fd20";

/** The same for the schema of settings. */
export const SCHEMA_VERSION = "3687821f2b5af487";
