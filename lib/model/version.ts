export const VERSION = "0.1.0";

/** A fingerprint of the code behind the cache, so that a checkout between releases is safe too. */
export const READER_VERSION = "";
