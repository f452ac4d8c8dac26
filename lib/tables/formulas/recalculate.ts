/** Applies the formulas of Org tables, each after the fields that it reads. */
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Row, Table } from "../../model/table.ts";
import { headingAt } from "../../query/note_outline.ts";
import type { Session } from "../../session/session.ts";
import { inheritedProperty, keywordsOf, setupWarningsOf } from "../../syntax/org/keywords.ts";
import { orgTables } from "../../syntax/org/tables.ts";
import type { Span } from "../../text/splice.ts";
import { tableSyntaxOf } from "../refresh.ts";
import { type Formula, formulaSpans, readFormula } from "./parse.ts";
import { display, evaluate, type FieldView } from "./evaluate.ts";
import { lispResult } from "./lisp.ts";
import { Fault, quoted } from "./arithmetic.ts";
import {
  type Area,
  type FieldReference,
  Grid,
  type Position,
  positionsIn,
  referenceAt,
} from "./grid.ts";
import type { Modes } from "./modes.ts";
import { readCell, type Scalar, type Value } from "./values.ts";

/** What formulas can see beyond their own table. */
interface FormulaInputs {
  /** The file, as errors name it. */
  readonly file: string;
  /** A `#+CONSTANTS` value, or a property for `PROP_name`. */
  constant(name: string, table: Table): string | null;
  /** The table with a name, or the first one in the entry with an ID. */
  remote(name: string): Table | null;
}

/** A field that a formula fills. */
interface DueField extends Position {
  readonly table: Table;
  readonly formula: Formula;
  readonly span: Span;
}

type TableState = { id: number; grid: Grid; due: Map<number, DueField> };
type ReadRange = { key: string; value: Value; read: Map<string, Scalar> };

/** Thrown by a formula that reads fields which are still to be computed. */
class Waiting {
  constructor(readonly fields: DueField[]) {}
}

const keyOf = ({ row, column }: Position) => row * LIMITS.lineLength + column;
const nameOf = ({ row, column }: Position) => `@${row}$${column}`;

/** The new rows of each table. Only the first formula line applies, as in Org. */
export function recalculate(tables: readonly Table[], inputs: FormulaInputs): Row[][] {
  const run = new Recalculation(inputs);
  for (const field of tables.flatMap((table) => run.plan(table))) run.settle(field);
  return tables.map((table) => run.stateOf(table).grid.rows);
}

class Recalculation {
  readonly #states = new Map<Table, TableState>();
  /** The last range that each reference meant, since most mean the same one in every row. */
  readonly #ranges = new Map<FieldReference, ReadRange>();
  #steps = 0;

  constructor(readonly inputs: FormulaInputs) {}

  stateOf(table: Table) {
    const state = this.#states.get(table) ??
      { id: this.#states.size, grid: new Grid(table.rows), due: new Map<number, DueField>() };
    this.#states.set(table, state);
    return state;
  }

  plan(table: Table): DueField[] {
    const { grid, due } = this.stateOf(table);
    const line = table.formulaLines[0]?.text ?? "";
    for (const span of formulaSpans(line)) {
      this.#placed(table, span, "", () => {
        const text = line.slice(span.start, span.end);
        const formula = readFormula(text, grid, (steps) => this.#spend(steps));
        this.#spend(formula.fields.length * 10 + grid.cells.length);
        for (const field of formula.fields) {
          const rival = due.get(keyOf(field))?.formula;
          if (rival && rival.rank < formula.rank) continue;
          if (rival?.rank === formula.rank && keyOf(rival.fields[0]) === keyOf(formula.fields[0])) {
            throw new Fault(`Two formulas fill ${nameOf(field)}`, "Remove one of them.");
          }
          due.set(keyOf(field), { ...field, table, formula, span });
        }
      });
    }
    return [...due.values()];
  }

  /** Computes a field after all that it waits for. A stack, as a chain can be a table long. */
  settle(first: DueField): void {
    const stack = [first];
    const path = new Set<DueField>();
    for (let field = stack.at(-1); field; field = stack.at(-1)) {
      const { due } = this.stateOf(field.table);
      path.add(field);
      const awaited = due.has(keyOf(field)) ? this.#attempt(field) : [];
      if (awaited.length === 0) {
        due.delete(keyOf(field));
        path.delete(stack.pop()!);
      }
      for (const next of awaited.reverse()) {
        if (path.has(next)) this.#refuseCycle([...path], next);
        stack.push(next);
      }
    }
  }

  #refuseCycle(path: DueField[], again: DueField): void {
    const names = [...path.slice(path.indexOf(again)), again].map((field) =>
      field.table === again.table
        ? nameOf(field)
        : `remote(${field.table.name ?? "…"}, ${nameOf(field)})`
    );
    if (names.length > 8) names.splice(5, names.length - 7, "…");
    this.#placed(again.table, again.span, "", () => {
      throw new Fault(
        `The formulas form a cycle: ${names.join(" → ")}`,
        "Change one of them, so that no field depends on its own result.",
      );
    });
  }

  /** Fills the field, or gives the fields that must come first. */
  #attempt(field: DueField): DueField[] {
    const { table, span, row, column, formula: { node, modes } } = field;
    try {
      const text = this.#placed(table, span, ` in field ${nameOf(field)}`, () => {
        this.#spend(span.end - span.start);
        const view: FieldView = {
          ...{ modes, row, column },
          value: (reference, name) => this.#value(field, this.#tableOf(field, name), reference),
          text: (reference, name) => this.#text(field, this.#tableOf(field, name), reference),
          count: (range, name) => this.#count(field, this.#tableOf(field, name), range),
          isNamed: (reference) => this.stateOf(table).grid.bareName(reference) !== null,
        };
        return node.kind === "lisp" ? lispResult(node, view) : display(evaluate(node, view), modes);
      });
      this.#placed(table, span, "", () => this.#spend(text.length));
      this.stateOf(table).grid.cells[row - 1][column - 1] = orgTables.escape(text);
      return [];
    } catch (thrown) {
      if (thrown instanceof Waiting) return thrown.fields;
      throw thrown;
    }
  }

  #value(field: DueField, table: Table, reference: FieldReference): Value {
    const { modes } = field.formula;
    if (!reference.to) return readCell(this.#text(field, table, reference) as string, modes);
    const { id, grid } = this.stateOf(table);
    const area = grid.area(reference, field);
    const key = JSON.stringify([id, area]);
    const last = this.#ranges.get(reference);
    if (last?.key === key) return last.value;
    const read = last?.read ?? new Map<string, Scalar>();
    const items = this.#cells(table, area, modes).map((text) => {
      if (!read.has(text)) read.set(text, readCell(text, modes));
      return read.get(text)!;
    });
    const value: Value = { kind: "vector", items };
    this.#ranges.set(reference, { key, value, read });
    return value;
  }

  #text(field: DueField, table: Table, reference: FieldReference): string | string[] {
    const { grid } = this.stateOf(table);
    const name = grid.bareName(reference);
    if (name !== null && !grid.fieldNames.has(name)) {
      const value = grid.parameters.get(name) ?? this.inputs.constant(name, table);
      if (value !== null) return value;
    }
    const area = grid.area(reference, field);
    if (reference.to) return this.#cells(table, area, field.formula.modes);
    // A field may read what it holds now, as `$0;%.1f` does to round it.
    const itself = table === field.table && area.top === field.row && area.left === field.column;
    if (itself) return grid.cells[field.row - 1][field.column - 1] ?? "";
    return this.#cells(table, area, { keepEmpty: true })[0];
  }

  #cells(table: Table, area: Area, { keepEmpty }: Pick<Modes, "keepEmpty">): string[] {
    const { grid, due } = this.stateOf(table);
    this.#spend((area.bottom - area.top + 1) * (area.right - area.left + 1));
    const fields = [...positionsIn(area)];
    const awaited = fields.flatMap((field) => due.get(keyOf(field)) ?? []);
    if (awaited.length > 0) throw new Waiting(awaited);
    return fields.map(({ row, column }) => grid.cells[row - 1][column - 1] ?? "")
      .filter((text) => keepEmpty || text !== "");
  }

  /** Waits only for fields that may stay empty, so that a field can count itself. */
  #count(field: DueField, table: Table, range: FieldReference): number {
    const { grid, due } = this.stateOf(table);
    const fields = [...positionsIn(grid.area(range, field))];
    this.#spend(fields.length);
    if (field.formula.modes.keepEmpty) return fields.length;
    const awaited = fields.flatMap((position) => due.get(keyOf(position)) ?? []).filter((other) =>
      other.formula.mayBeEmpty && (other.formula !== field.formula || keyOf(other) < keyOf(field))
    );
    if (awaited.length > 0) throw new Waiting(awaited);
    return fields.filter((at) => due.has(keyOf(at)) || grid.cells[at.row - 1][at.column - 1])
      .length;
  }

  /** The table that `remote` names, or without a name the field's own. */
  #tableOf(field: DueField, written: string | null): Table {
    if (written === null) return field.table;
    const reference = /^[@$]/.test(written) ? referenceAt(written, 0) : null;
    const name = reference ? String(this.#text(field, field.table, reference)) : written;
    const table = this.inputs.remote(name);
    if (table) return table;
    throw new Fault(`No table is named ${quoted(name)}`, "Put a #+NAME line above that table.");
  }

  #spend(steps: number): void {
    if ((this.#steps += steps) <= LIMITS.formulaSteps) return;
    throw new Fault(
      "The formulas take too many steps",
      "Recalculate one table at a time, or let a running total add to the row above (@-1).",
    );
  }

  #placed<T>(table: Table, { start, end }: Span, where: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      throw new RefusalError(error.message + where, {
        file: this.inputs.file,
        line: table.formulaLines[0].line,
        excerpt: table.formulaLines[0].text,
        column: start + 1,
        length: end - start,
        remedy: error.remedy,
      });
    }
  }
}

/** The constants, properties and other tables that the formulas of a note's tables can read. */
export async function formulaInputsOf(
  session: Session,
  note: ParsedNote,
  tables: readonly Table[],
): Promise<FormulaInputs> {
  setupWarningsOf(note).forEach((warning) => session.warn(warning));
  const constants = new Map<string, string>();
  for (const pair of (keywordsOf(note).get("CONSTANTS") ?? []).join(" ").split(/\s+/)) {
    const equals = pair.indexOf("=");
    if (equals > 0) constants.set(pair.slice(0, equals), pair.slice(equals + 1));
  }

  const remotes = new Map<string, Table>();
  const addIds = ({ items }: ParsedNote, own: readonly Table[]) => {
    let next = 0;
    for (const { id, line, lastLine } of items) {
      while (own[next]?.line < line) next++;
      if (id !== null && own[next]?.line <= lastLine && !remotes.has(id)) {
        remotes.set(id, own[next]);
      }
    }
  };
  for (const table of tables.toReversed()) if (table.name !== null) remotes.set(table.name, table);
  addIds(note, tables);

  // Other notes are read only for a name that this one lacks.
  const wanted = new Set(tables.flatMap(remoteNames).filter((name) => !remotes.has(name)));
  const holders = wanted.size === 0
    ? []
    : await session.notes.items({ id: (id) => wanted.has(id ?? "") });
  for (const file of new Set(holders.map(({ file }) => file))) {
    const other = await session.notes.note(file);
    if (other) addIds(other, (await tableSyntaxOf(file)).find(other));
  }

  return {
    file: session.paths.shown(note.file),
    remote: (name) => remotes.get(name) ?? null,
    constant: (name, table) =>
      constants.get(name) ??
        (name.startsWith("PROP_")
          ? inheritedProperty(note, headingAt(note, table.line), name.slice(5))
          : null),
  };
}

/** The names in `remote(NAME, …)`. Where a field holds the name, any cell may be one. */
function remoteNames({ formulaLines, rows }: Table): string[] {
  const names = [...formulaLines[0]?.text.matchAll(/remote\s*\(([^,()]+)/g) ?? []].map((call) =>
    call[1].trim()
  );
  const direct = names.filter((name) => !/^[@$]/.test(name));
  return direct.length === names.length ? direct : direct.concat(rows.flat().filter(Boolean));
}
