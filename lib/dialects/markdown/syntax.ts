import type { Syntax } from "../../model/dialect.ts";
import { readMarkdown } from "./read.ts";

export const markdown: Syntax = {
  name: "markdown",
  defaultDialect: "checklist",
  read: readMarkdown,
  fileId: () => null,
  outliner: async () => (await import("./outliner.ts")).outliner,
  check: async (context) => (await import("./check.ts")).checkMarkdown(context),
  linker: async () => (await import("../../syntax/markdown/links.ts")).linker,
};
