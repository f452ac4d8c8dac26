import { RefError } from "../errors/errors.ts";
import type { Events } from "../model/config/context.ts";
import type { Item } from "../model/item.ts";
import { findTarget } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import type { MovingOverlay } from "../store/moving_overlay.ts";

/** An item that events are about: before its first edit, and after its latest. */
interface Followed {
  readonly before?: Item | null;
  item: Item;
}

const keyOf = ({ file, hash }: Item): string => `${hash} ${file}`;

/** The events of a transaction, which wait for its write. */
export class HeldEvents {
  readonly #events: [name: keyof Events, about: Followed | Events["entryCreated"]][] = [];
  readonly #followed = new Map<string, Followed>();

  hold(name: keyof Events, event: Events[keyof Events], before?: Item | null): void {
    if (!("item" in event)) return void this.#events.push([name, event]);
    const { item } = event;
    // An edit's later events find the item under its new hash.
    const followed = this.#followed.get(keyOf(before ?? item)) ?? this.#followed.get(keyOf(item)) ??
      { before, item };
    this.#followed.delete(keyOf(followed.item));
    this.#followed.set(keyOf(item), Object.assign(followed, { item }));
    this.#events.push([name, followed]);
  }

  /** Handlers get each item as the whole transaction left it, so that they can edit it. */
  async fire(session: Session, written: MovingOverlay): Promise<void> {
    if (!session.setup.layers.some(({ config }) => config.on)) return;
    const after = session.over(written);
    for (const followed of this.#followed.values()) {
      try {
        const item = { ...followed.item, file: written.laterPath(followed.item.file) };
        followed.item = toItem(after, (await findTarget(after, item, "item")).item);
      } catch (error) {
        if (!(error instanceof RefError)) throw error;
      }
    }
    for (const [name, about] of this.#events) {
      if ("item" in about) await session.emit(name, { item: about.item }, about.before);
      else await session.emit(name, about);
    }
  }
}
