import { intersect, parseAddress } from "../../src/workbook/address";

export const area = (address, sheet = "Data") => parseAddress(address, sheet);

/** A Workbook held in maps. It calculates nothing: a formula is only stored. */
export class MemoryWorkbook {
  sheets = new Map([["Data", new Map()]]);
  names = new Map();
  selected = area("A1");
  settings;
  bound = {};
  charts = [];
  /** The order of saves and insertions. */
  log = [];
  listeners = { selection: [], cells: [] };

  /** Text that starts with "=" stays text; a formula is { formula }. Sends no event, like a recalculation. */
  put(address, rows) {
    const place = typeof address === "string" ? area(address) : address;
    if (!this.sheets.has(place.sheet)) this.sheets.set(place.sheet, new Map());
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const key = `${place.row + row},${place.column + column}`;
        if (cell === null) this.cellsOf(place.sheet).delete(key);
        else this.cellsOf(place.sheet).set(key, cell.formula ? cell : { value: cell });
      }),
    );
    return this;
  }

  /** As the user would. */
  edit(address, rows) {
    this.put(address, rows);
    this.listeners.cells.forEach((listener) => listener());
  }

  /** As the user would. Formulas are not adjusted. */
  insertRow(sheet, at) {
    const moved = [...this.cellsOf(sheet)].map(([key, cell]) => {
      const [row, column] = key.split(",").map(Number);
      return [`${row + Number(row >= at)},${column}`, cell];
    });
    this.sheets.set(sheet, new Map(moved));
    for (const range of Object.values(this.bound).filter((range) => range?.sheet === sheet)) {
      if (range.row >= at) range.row++;
      else if (range.row + range.rows > at) range.rows++;
    }
    this.edit({ sheet, row: 0, column: 0 }, []);
  }

  /** With no new name, the sheet is deleted. */
  renameSheet(sheet, name) {
    if (name) this.sheets.set(name, this.cellsOf(sheet));
    this.sheets.delete(sheet);
    for (const [id, range] of Object.entries(this.bound)) {
      if (range?.sheet === sheet) this.bound[id] = name ? { ...range, sheet: name } : null;
    }
    this.listeners.cells.forEach((listener) => listener());
  }

  cellsOf(sheet) {
    if (!this.sheets.has(sheet)) throw new Error(`There is no sheet called ${sheet}.`);
    return this.sheets.get(sheet);
  }

  at(address) {
    const { sheet, row, column } = area(address);
    return this.cellsOf(sheet).get(`${row},${column}`);
  }

  filled(sheet) {
    return [...this.cellsOf(sheet)]
      .filter(([, cell]) => cell.value !== undefined || cell.formula)
      .map(([key, cell]) => {
        const [row, column] = key.split(",").map(Number);
        return { sheet, row, column, rows: 1, columns: 1, formula: cell.formula };
      });
  }

  async selection() {
    return this.selected;
  }

  async select(target) {
    this.selected = typeof target === "string" ? area(target) : target;
    this.listeners.selection.forEach((listener) => listener());
  }

  onSelectionChanged(listener) {
    this.listeners.selection.push(listener);
  }

  onCellsChanged(listener) {
    this.listeners.cells.push(listener);
  }

  async usedArea(sheet) {
    const cells = this.filled(sheet);
    if (cells.length === 0) return undefined;
    const extreme = (pick, key) => cells.reduce((best, cell) => pick(best, cell[key]), cells[0][key]);
    const [row, column] = [extreme(Math.min, "row"), extreme(Math.min, "column")];
    const [rows, columns] = [extreme(Math.max, "row") - row + 1, extreme(Math.max, "column") - column + 1];
    return { sheet, row, column, rows, columns };
  }

  async resolveName(name) {
    return this.names.has(name) ? area(this.names.get(name)) : undefined;
  }

  async read(target) {
    const cells = this.cellsOf(target.sheet);
    return Array.from({ length: target.rows }, (_, row) =>
      Array.from(
        { length: target.columns },
        (_, column) => cells.get(`${target.row + row},${target.column + column}`)?.value ?? null,
      ),
    );
  }

  async formulaAt({ sheet, row, column }) {
    const formula = this.cellsOf(sheet).get(`${row},${column}`)?.formula;
    return formula && { sheet, row, column, formula };
  }

  async findFormulas(pattern) {
    return [...this.sheets.keys()].flatMap((sheet) => this.filled(sheet)).filter((cell) => pattern.test(cell.formula));
  }

  async isEmpty(target) {
    return !this.filled(target.sheet).some((cell) => intersect(cell, target));
  }

  async write(place, block) {
    const cells = this.cellsOf(place.sheet);
    block.forEach((contents, row) =>
      contents.forEach((content, column) => {
        const key = `${place.row + row},${place.column + column}`;
        if (content) cells.set(key, { ...cells.get(key), ...content });
      }),
    );
    this.listeners.cells.forEach((listener) => listener());
  }

  async insert(content, target) {
    this.log.push("insert");
    const before = new Map([...this.sheets].map(([name, cells]) => [name, new Map(cells)]));
    const { sheet, row, column } = target ?? {
      sheet: await this.addSheet({ ...content, cells: [] }),
      row: 0,
      column: 0,
    };
    const { replacing } = target ?? {};
    if (replacing) this.put(replacing, Array(replacing.rows).fill(Array(replacing.columns).fill(null)));
    await this.write({ sheet, row, column }, content.cells);
    this.charts = content.charts;
    const undo = async () => {
      this.sheets = before;
      this.listeners.cells.forEach((listener) => listener());
    };
    return { place: { sheet, row, column }, undo };
  }

  async bind(id, range) {
    if (range) this.bound[id] = { ...range };
    else delete this.bound[id];
  }

  async bindings() {
    return structuredClone(this.bound);
  }

  async addSheet({ name, cells }) {
    let free = name;
    for (let number = 2; this.sheets.has(free); number++) free = `${name} ${number}`;
    this.sheets.set(free, new Map());
    await this.write({ sheet: free, row: 0, column: 0 }, cells);
    return free;
  }

  async loadSettings() {
    return this.settings;
  }

  async saveSettings(text) {
    this.log.push("save");
    this.settings = text;
  }
}
