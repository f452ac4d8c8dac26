/**
 * Languages whose blocks are run by a driver of ours. A driver takes a request as JSON: from the
 * variable DAYBOOK_REQUEST, or in a session as lines on its standard input. It writes the
 * block's value to the file `reply`, as `{text, data}` with `data` in the form of a `Value`.
 */
import type { Value } from "../value.ts";
import { printedTable } from "./printed_table.ts";
import type { Job, Outcome } from "./runner.ts";

export async function drive(
  job: Job,
  command: readonly string[],
  script: string,
): Promise<Outcome> {
  const { workshop, results } = job;
  const reply = results.collection === "output" ? null : workshop.path("json");
  const request = {
    script,
    reply,
    pretty: results.format === "pp",
    table: results.type === "table" || results.type === "vector" || results.type === "list",
  };
  const exit = job.session === null
    ? await job.start(command, { env: { DAYBOOK_REQUEST: JSON.stringify(request) } })
    : await job.ask(command, (marker) => JSON.stringify({ ...request, marker }));
  if (reply === null) return { ...exit, read: () => printedTable(exit.stdout) };
  const { text, data }: { text: string; data: Value } = JSON.parse(
    workshop.read(reply) ?? '{"text":"","data":""}',
  );
  return { ...exit, text, read: () => data };
}
