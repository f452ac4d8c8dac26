/** `deno run -A bench/lsp.ts [CHANGES]`: types into the language server, among 10,000 notes. */
import {
  createProtocolConnection,
  type Lsp,
  StreamMessageReader,
  StreamMessageWriter,
} from "../lib/deps/language_server.ts";
import { spawn } from "node:child_process";
import { DAYBOOK, expect, Workspace } from "./workspace.ts";

const CHANGES = Number(Deno.args[0] ?? 5_000);
const MOST_MS = 50;
const MOST_MEGABYTES = 300;
/** The heap swings with garbage collection, so growth is between peaks, and has this much slack. */
const MOST_GROWTH = 1.1;

/** Each has an ID, a clock and links, so that every check must look across the notebook. */
const HEADS = {
  "typed.org": "* TODO Plan :work:\n:PROPERTIES:\n:ID: plan\n:END:\n" +
    "CLOCK: [2026-03-09 Mon 10:00]--[2026-03-09 Mon 11:00] =>  1:00\n" +
    "[[id:ask]] [[file:2016/0/note-0.org::*Notes 0]] [[id:gone]]\n",
  "typed.md": "- [ ] Ask 🆔 ask ⛔ plan\n\n[[note-1#Notes 1]] [[not written]] [a](gone.md)\n\n",
};
const TYPED = [
  ["typed.md", "- [ ] Call 📅 fri", "2026-03-13"],
  ["typed.md", "[[note-9999", "note-9999"],
  ["typed.md", "[[", "note-0.org"],
  ["typed.md", "Some #wo", "work"],
  ["typed.org", "DEADLINE: tom", "<2026-03-11 Wed>"],
  ["typed.org", "[[file:note-9999", "2025/9/note-9999.md"],
  ["typed.org", "[[id:as", "ask"],
] as const;

using workspace = new Workspace();
const { dir } = workspace.notebook({ files: 10_000 });
const child = spawn(DAYBOOK[0], [...DAYBOOK.slice(1), "lsp"], {
  stdio: ["pipe", "pipe", "inherit"],
});
const server = createProtocolConnection(
  new StreamMessageReader(child.stdout),
  new StreamMessageWriter(child.stdin),
);
let onDiagnostics = (_: Lsp.PublishDiagnosticsParams): void => {};
server.onNotification("textDocument/publishDiagnostics", (sent) => onDiagnostics(sent));
server.listen();

const uriOf = (name: string): string => `file://${dir}/${name}`;
const diagnosticsOf = (version: number): Promise<Lsp.Diagnostic[]> =>
  new Promise((resume) =>
    onDiagnostics = (sent) => void (sent.version === version && resume(sent.diagnostics))
  );
const megabytes = (field: "VmRSS" | "VmHWM"): number =>
  parseInt(Deno.readTextFileSync(`/proc/${child.pid}/status`).split(`${field}:`)[1]) / 1024;

let version = 0;
const started = performance.now();
await server.sendRequest("initialize", { rootUri: `file://${dir}`, capabilities: {} });
for (const [name, text] of Object.entries(HEADS)) {
  const textDocument = { uri: uriOf(name), languageId: "", version: ++version, text };
  const opened = diagnosticsOf(version);
  await Promise.all([opened, server.sendNotification("textDocument/didOpen", { textDocument })]);
}
const startMs = performance.now() - started;

const [checked, completed, sizes]: number[][] = [[], [], []];
for (let change = 0; change < CHANGES; change++) {
  const [name, typed, wanted] = TYPED[change % TYPED.length];
  const text = `${HEADS[name]}${
    "A line of the note's own text.\n".repeat(200)
  }${change}\n\n${typed}`;
  const textDocument = { uri: uriOf(name), version: ++version };
  const position = { line: text.split("\n").length - 1, character: typed.length };
  const start = performance.now();
  const [problems, { items }] = await Promise.all([
    diagnosticsOf(version).finally(() => checked.push(performance.now() - start)),
    server.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
      .then(() =>
        server.sendRequest<Lsp.CompletionList>("textDocument/completion", {
          textDocument,
          position,
        })
      ),
  ]);
  completed.push(performance.now() - start);
  expect("first problem", problems[0]?.code, "broken-link");
  expect(`first completion of ${typed}`, items[0]?.textEdit?.newText, wanted);
  sizes.push(megabytes("VmRSS"));
}
const peak = megabytes("VmHWM");
await server.sendRequest("shutdown");
await server.sendNotification("exit");

function row(name: string, value: number, unit: string, most?: number): void {
  const isMissed = most !== undefined && value > most;
  if (isMissed) Deno.exitCode = 1;
  const target = most === undefined
    ? ""
    : `${Math.round(most)} ${unit}${isMissed ? ": missed" : ""}`;
  console.log(`| ${name} | ${Math.round(value).toLocaleString("en")} ${unit} | ${target} |`);
}

const p95 = (times: number[]): number => times.sort((a, b) => a - b)[Math.floor(CHANGES * 0.95)];
const peakOf = (fifth: number): number =>
  Math.max(...sizes.slice(CHANGES * (fifth - 1) / 5, CHANGES * fifth / 5));
console.log(`| \`lsp\`, 10,000 files, ${CHANGES.toLocaleString("en")} changes | Result | Target |`);
console.log("| --- | --- | --- |");
row("From its start to the first diagnostics", startMs, "ms");
row("From a change to its diagnostics, 95th percentile", p95(checked), "ms", MOST_MS);
row("From a change to its completions, 95th percentile", p95(completed), "ms", MOST_MS);
row("Peak memory", peak, "MB", MOST_MEGABYTES);
row("Memory in the second fifth of the changes", peakOf(2), "MB");
row("Memory in the last fifth", peakOf(5), "MB", peakOf(2) * MOST_GROWTH);
