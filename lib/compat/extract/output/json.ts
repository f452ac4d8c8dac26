import { compareText } from "../order.ts";

/** An array with two-space indentation, an element at a time. */
export function* renderJson(elements: readonly unknown[]): Generator<string> {
  for (const [i, element] of elements.entries()) {
    yield `${i === 0 ? "[" : ","}${JSON.stringify([element], sortingProperties, 2).slice(1, -2)}`;
  }
  yield elements.length === 0 ? "[]\n" : "\n]\n";
}

/** An object lists keys such as `9` and `10` first and by number, whatever order they came in. */
function sortingProperties(key: string, value: unknown): unknown {
  if (key !== "properties" || typeof value !== "object") return value;
  return new Proxy(value!, { ownKeys: (target) => Object.keys(target).sort(compareText) });
}
