import type { WriteOptions } from "../../model/write.ts";
import { notePlace, partsAt } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { aligned, refresh, tableSyntaxOf } from "../refresh.ts";
import type { RefreshResult } from "../types.ts";
import { formulaInputsOf, recalculate } from "./recalculate.ts";

export async function tableRecalc(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const syntax = await tableSyntaxOf(place.file);
  return await refresh(session, "table recalc", place, options, async (note) => {
    const all = syntax.find(note);
    const tables = partsAt(all, place, "table");
    const rows = recalculate(tables, await formulaInputsOf(session, note, all));
    return tables.map((table, index) => aligned(syntax, table, rows[index]));
  });
}
