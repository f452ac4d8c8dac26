/** How the screen is shared out. */
import { type State, tabKind, WIDE_SCREEN } from "./state.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Seven days of four cells, and a margin. */
const MONTH_WIDTH = 30;
/** Its name, the weekdays and six weeks. */
const MONTH_HEIGHT = 8;
/** A blank, a rule and a blank. */
const DIVIDER_WIDTH = 3;

/** The lines between the two of the header and the two of the footer. */
export function bodyHeight({ rows }: State): number {
  return Math.max(1, rows - 4);
}

/** The list or the month, and the pane beside or under it. */
export function layoutOf(state: State): { main: Size; pane: Size | null; isBeside: boolean } {
  const whole = { width: state.columns, height: bodyHeight(state) };
  const beside = (width: number) => ({
    main: { ...whole, width },
    pane: { ...whole, width: whole.width - width - DIVIDER_WIDTH },
    isBeside: true,
  });
  const under = (height: number) =>
    whole.height < height + 2 || height < 1 ? { main: whole, pane: null, isBeside: false } : {
      main: { ...whole, height },
      pane: { ...whole, height: whole.height - height - 1 },
      isBeside: false,
    };
  if (tabKind(state) === "journal") {
    return whole.width >= 2 * MONTH_WIDTH ? beside(MONTH_WIDTH) : under(MONTH_HEIGHT);
  }
  if (!state.showsDetails) return under(whole.height);
  return whole.width >= WIDE_SCREEN
    ? beside(Math.ceil(whole.width * 0.58))
    : under(Math.floor(whole.height * 0.45));
}
