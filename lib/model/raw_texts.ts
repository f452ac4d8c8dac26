import type { FileChange } from "./write.ts";

/** A change's texts with the byte-order mark and line ends of their file, which a patch must match. */
export const RAW_TEXTS = new WeakMap<FileChange, Partial<Pick<FileChange, "before" | "after">>>();
