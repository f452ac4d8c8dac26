/** `#+BEGIN: clocktable`, in Emacs's layout. */
import { formatInactive } from "../../dialects/org_syntax/timestamp_write.ts";
import { momentAt } from "../../time/civil.ts";
import { clockRows, termsOf } from "./clock_rows.ts";
import { clockedTimes, clockScope } from "./clock_scope.ts";
import { clockSteps, clockWindow, type Window } from "./clock_window.ts";
import { matcher, type Piece, type Writer } from "./job.ts";

/** Each step looks at every item. */
const MOST_VISITS = 50_000_000;

export const clockTable: Writer = {
  parameters:
    ("maxlevel scope block tstart tend wstart mstart step stepskip0 fileskip0 match emphasize " +
      "lang link narrow indent filetitle hidefiles tcolumns level sort compact timestamp tags " +
      "properties inherit-props formula").split(" "),

  async write(job, parameters) {
    const { sections, several } = await clockScope(job, parameters);
    const counts = await matcher(job, parameters);
    const formula = parameters.text("formula");
    const tableFor = (window: Window) => {
      const timed = sections.map((section) => ({
        ...section,
        ...clockedTimes(section, window, job.session.zone, counts),
      }));
      return {
        rows: clockRows(job, parameters, timed, several),
        formulas: formula === "%" ? null : formula,
        empty: timed.every(({ total }) => total === 0),
      };
    };

    const window = clockWindow(parameters, job.now);
    const steps = clockSteps(parameters, window);
    if (steps === null) {
      const period = window.label === null ? "" : `, for ${window.label}.`;
      const caption = `#+CAPTION: ${termsOf(parameters).summary} ${
        formatInactive(job.now)
      }${period}`;
      return [caption, tableFor(window)];
    }
    if (steps.length * sections.reduce((sum, { items }) => sum + items.length, 0) > MOST_VISITS) {
      parameters.refuse(
        "The clock table has too many steps",
        "Take a longer :step, or a shorter period.",
      );
    }
    return steps.flatMap((step, index): Piece[] => {
      const table = tableFor(step);
      if (table.empty && parameters.flag("stepskip0")) {
        return index === steps.length - 1 ? [""] : [];
      }
      return [
        "",
        `${step.label} ${formatInactive({ day: momentAt(step.from).day, time: null })}`,
        table,
      ];
    });
  },
};
