import type { Config } from "../mod.ts";

export interface MeetingOptions {
  /** Where the notes go. A variable that `--var` does not give is asked for on a terminal. */
  readonly path?: string;
  /** The query for the open tasks to bring up. */
  readonly bringUp?: string;
}

/** `daybook journal meeting --var topic=Budget`: a note for each meeting. */
export default function meeting(
  { path = "meetings/%Y-%m-%d {{topic}}", bringUp = "tag:discuss" }: MeetingOptions = {},
): Config {
  const template = `# {{topic}}

%A, %-d %B %Y

## To bring up

{{query: ${bringUp}}}

## Notes

## Actions
`;
  return { name: "meeting", journal: { entries: { meeting: { path, template } } } };
}
