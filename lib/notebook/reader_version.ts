export const READER_VERSION = "";
