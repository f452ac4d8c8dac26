import type { Syntax } from "../../model/dialect.ts";
import { Reader } from "./read.ts";

export const orgSyntax: Syntax = {
  name: "org",
  defaultDialect: "org",
  read: (text, context) => new Reader(text, context).read(),
  outliner: async () => (await import("./edit/outliner.ts")).outliner,
  check: async (context) => (await import("./check.ts")).checkOrg(context),
  linker: async () => (await import("../../syntax/org/links.ts")).linker,
  tables: async () => (await import("../../syntax/org/tables.ts")).orgTables,
  dynamicBlocks: async () => (await import("../../syntax/org/dynamic_blocks.ts")).orgDynamicBlocks,
  assistant: async () => (await import("./assistant.ts")).assistant,
};
