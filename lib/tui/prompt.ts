/** The prompts that take a line of text, and may offer choices. */
import { dayForNewTask, editRows, itemsOf } from "./editing.ts";
import { fieldOf, textOf, typed } from "./field.ts";
import type { Key } from "./keys.ts";
import { wordMatcher } from "./list.ts";
import {
  browsing,
  type Choice,
  type Input,
  type ListItem,
  type State,
  type Step,
} from "./state.ts";

export function openPrompt(
  state: State,
  purpose: Input["purpose"],
  rows: readonly ListItem[],
): Step {
  const field = fieldOf(purpose === "rename" ? rows[0].item.title : "");
  const mode: Input = { kind: "input", purpose, rows, field, choices: null, chosen: 0 };
  return purpose === "state" || purpose === "refile"
    ? [{ ...state, mode }, { type: "choices", purpose, item: rows[0].item }]
    : [{ ...state, mode }];
}

/** The choices that hold the typed words: first what was just typed, then those named so. */
export function matchingChoices({ choices, field }: Input): Choice[] {
  const text = textOf(field).trim();
  const holdsWords = wordMatcher(text);
  const rank = ({ name }: Choice): number =>
    name === text ? 0 : name.toLowerCase() === text.toLowerCase() ? 1 : holdsWords(name) ? 2 : 3;
  const matching = (choices ?? []).filter(({ under, name }) => holdsWords(`${under} ${name}`));
  const ranked = Map.groupBy(matching, rank);
  return [0, 1, 2, 3].flatMap((rank) => ranked.get(rank) ?? []);
}

const CHOICE_STEPS = new Map(Object.entries({ "up": -1, "shift-tab": -1, "down": 1, "tab": 1 }));

export function pressInPrompt(state: State, input: Input, key: Key): Step {
  const name = "name" in key ? key.name : "";
  if (name === "escape") return [browsing(state)];
  if (name === "enter") return answer(browsing(state), input);
  const step = CHOICE_STEPS.get(name);
  const mode = step === undefined ? { ...input, field: typed(input.field, key), chosen: 0 } : {
    ...input,
    chosen: Math.max(0, Math.min(input.chosen + step, matchingChoices(input).length - 1)),
  };
  return [{ ...state, mode }];
}

function answer(state: State, input: Input): Step {
  const { purpose: action, rows } = input;
  const text = textOf(input.field).trim();
  const choice: Choice | undefined = matchingChoices(input)[input.chosen];
  const value = choice?.name ?? text;
  if (value === "") return [state];
  if (action === "add") {
    return [state, { type: "edit", edit: { action, title: text, day: dayForNewTask(state) } }];
  }
  const items = itemsOf(rows);
  if (action !== "refile") return editRows(state, rows, { action, items, value });
  return editRows(state, rows, { action, items, target: choice?.value ?? text });
}
