import { readWhen } from "../../session/read_when.ts";
import type { Session } from "../../session/session.ts";
import type { DateMeaning, DateOptions } from "../types.ts";
import { meaningOf } from "./parse_date.ts";

export async function date(
  session: Session,
  phrase: string,
  { future }: DateOptions = {},
): Promise<DateMeaning> {
  return meaningOf(await readWhen(session, phrase, { prefer: future ? "future" : undefined }));
}
