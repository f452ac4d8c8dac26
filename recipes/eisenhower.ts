import type { Config } from "../mod.ts";

export interface EisenhowerOptions {
  /** A query for what is urgent. */
  readonly urgent?: string;
  /** A query for what is important. */
  readonly important?: string;
}

/** `daybook dashboard eisenhower`: open tasks in four quarters. Also `@urgent` and `@important`. */
export default function eisenhower(
  { urgent = "is:overdue or deadline<=+3d", important = "priority<=B" }: EisenhowerOptions = {},
): Config {
  return {
    name: "eisenhower",
    filters: { urgent, important },
    dashboards: {
      eisenhower: [
        { title: "Do: urgent and important", query: "@urgent @important" },
        { title: "Plan: important", query: "not @urgent @important" },
        { title: "Delegate: urgent", query: "@urgent not @important" },
        { title: "Drop: neither", query: "not @urgent not @important", limit: 20 },
      ],
    },
  };
}
