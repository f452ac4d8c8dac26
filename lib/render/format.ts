export const FORMATS = ["text", "json", "jsonl", "md", "html", "csv", "ics", "quickfix"] as const;

export type Format = typeof FORMATS[number];
