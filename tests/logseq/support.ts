import * as markdown from "../markdown/support.ts";
import type { Files } from "../support/sandbox.ts";

export const { lines } = markdown;

export const graph = (settings = ""): Files => ({ "logseq/config.edn": `{${settings}}\n` });

export const read = (text: string, fields: string) => markdown.read(text, fields, graph());

/** The text of `a.md` after some commands, in a graph with these settings. */
export const edit = (text: string, commands: (string | string[])[], settings = "") =>
  markdown.edit(text, commands, graph(settings));

export const refuses = (text: string, command: string | string[], reason: string) =>
  markdown.refuses(text, command, reason, graph());
