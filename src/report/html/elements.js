"use strict";
// The element table, and the ties between the page and its 3D view.
// Only one page of rows is in the document at a time, so the size of the model does not matter.
(() => {
  const PAGE = 50;
  // A word longer than this fits no column.
  const LONG_WORD = /\S{29}/;
  const { words, texts, subjects, rows: packed } = JSON.parse(document.getElementById("data").textContent);
  const [NAME, GLOBAL_ID, CLASS, STOREY, PHASE, CODE, MATERIAL, PRODUCT, REMARK] = Array(9).keys();
  const [VOLUME, MASS, CARBON, LEAST_MASS, MOST_MASS] = Array(5).keys();
  const rows = packed.map(([entry, cells, amounts, marks, subject]) => ({ entry, cells, amounts, marks, subject }));
  // A text column shows the cell at `text`, with those at `below` under it. The others show the amount at `amount`.
  const columns = [
    { name: words.element, text: NAME, below: [CLASS, GLOBAL_ID] },
    { name: words.storey, text: STOREY, isMinor: true },
    { name: words.phase, text: PHASE, isMinor: true },
    { name: words.code, text: CODE, isMinor: true },
    { name: words.material, text: MATERIAL },
    { name: words.product, text: PRODUCT, below: [REMARK] },
    { name: words.volume, amount: VOLUME, unit: "m³" },
    { name: words.mass, amount: MASS, unit: "kg" },
    { name: words.carbon, amount: CARBON, unit: "kg CO₂e" },
  ];
  const [search, header, body, status, previous, next] =
    ["search", "columns", "rows", "status", "previous", "next"].map((id) => document.getElementById(id));
  const language = document.documentElement.lang;
  const lower = texts.map((text) => text.toLowerCase());
  const collator = new Intl.Collator(language, { numeric: true });
  const whole = new Intl.NumberFormat(language, { maximumFractionDigits: 0 });
  const small = new Intl.NumberFormat(language, { maximumSignificantDigits: 3 });
  let [sorted, shown, page] = [rows, rows, 0];

  const add = (parent, tag, text, className) => {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    if (className) child.className = className;
    return child;
  };
  const joined = (row, places) => places.map((place) => texts[row.cells[place]]).filter(Boolean).join(" · ");
  const number = (amount) => (Math.abs(amount) >= 100 ? whole : small).format(amount);
  // A marked volume is an envelope, and a marked mass or carbon is an estimate.
  const isMarked = (row, amount) => Boolean(row.marks & (1 << amount));
  const markOf = (amount) => (amount === VOLUME ? words.envelope : words.estimated);

  function addCell(line, row, column) {
    if ("text" in column) {
      const text = texts[row.cells[column.text]];
      const cell = add(line, "td", text, column.isMinor ? "minor" : "");
      cell.classList.toggle("unbroken", LONG_WORD.test(text));
      const below = joined(row, column.below ?? []);
      if (below) add(cell, "small", below);
    } else if (row.amounts[column.amount] === null) {
      add(line, "td", words.unknown, "n dim");
    } else {
      const cell = add(line, "td", number(row.amounts[column.amount]), "n");
      if (isMarked(row, column.amount)) {
        add(cell, "small", markOf(column.amount));
        cell.classList.toggle("guess", column.amount !== VOLUME);
      }
    }
  }

  function draw() {
    const first = page * PAGE;
    body.replaceChildren();
    for (const row of shown.slice(first, first + PAGE)) {
      const line = add(body, "tr", "");
      line.dataset.entries = row.entry;
      for (const column of columns) addCell(line, row, column);
    }
    const last = Math.min(first + PAGE, shown.length);
    const counts = { first: first + 1, last, all: shown.length };
    status.textContent = shown.length ? words.rows.replace(/\{(\w+)\}/g, (_, name) => whole.format(counts[name])) : words.no_rows;
    previous.disabled = page === 0;
    next.disabled = last === shown.length;
    offerView();
  }

  function filter() {
    const sought = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const hits = sought.map((word) => lower.map((text) => text.includes(word)));
    shown = sorted.filter(({ cells }) => hits.every((hit) => cells.some((place) => hit[place])));
    page = 0;
    draw();
  }

  // Unknown amounts come last in either direction.
  function sort(column, cell) {
    const was = cell.getAttribute("aria-sort");
    const sign = (was ? was === "descending" : "text" in column) ? 1 : -1;
    for (const other of header.children) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    let key = (row) => row.amounts[column.amount];
    if ("text" in column) {
      const places = [...new Set(rows.map(({ cells }) => cells[column.text]))];
      const ranks = new Map(places.sort((a, b) => collator.compare(texts[a], texts[b])).map((place, rank) => [place, rank]));
      key = ({ cells }) => ranks.get(cells[column.text]);
    }
    sorted = rows.slice().sort((a, b) => (key(a) === null) - (key(b) === null) || sign * (key(a) - key(b)));
    filter();
  }

  // Rows take the focus only where there is a view to show them in.
  function offerView() {
    if (!document.documentElement.dataset.view) return;
    for (const row of document.querySelectorAll("[data-shows], [data-entries]")) row.tabIndex = 0;
  }

  function show(event) {
    const chosen = event.target.closest("[tabindex][data-shows], [tabindex][data-entries]");
    // Dragging over a GlobalId to copy it is no choice.
    if (!chosen || !getSelection().isCollapsed) return;
    const isChosen = subjects.map((own) => own.some((place) => texts[place] === chosen.dataset.shows));
    const entries = chosen.dataset.entries?.split(" ").map(Number)
      ?? rows.filter((row) => isChosen[row.subject]).map((row) => row.entry);
    document.dispatchEvent(new CustomEvent("passport:show", { detail: { entries: [...new Set(entries)] } }));
    describe(entries.length === 1 ? entries[0] : null);
    document.getElementById("view").scrollIntoView({ block: "center" });
  }

  function describe(entry) {
    const panel = document.getElementById("picked");
    const lines = rows.filter((row) => row.entry === entry);
    panel.replaceChildren();
    panel.hidden = !lines.length;
    if (!lines.length) return;
    const close = add(panel, "button", "×");
    close.ariaLabel = words.close;
    close.addEventListener("click", () => describe(null));
    add(panel, "h3", joined(lines[0], [NAME]) || joined(lines[0], [CLASS]));
    add(panel, "small", joined(lines[0], [CLASS, STOREY, PHASE]));
    add(panel, "small", joined(lines[0], [GLOBAL_ID]));
    for (const row of lines) {
      const line = add(panel, "div", "");
      add(line, "b", joined(row, [MATERIAL]) || words.no_material);
      add(line, "small", joined(row, [PRODUCT, REMARK]));
      for (const { amount, name, unit } of columns.filter((column) => "amount" in column)) {
        const figure = row.amounts[amount] === null ? words.unknown : `${number(row.amounts[amount])} ${unit}`;
        const range = amount === MASS ? `, ${row.amounts.slice(LEAST_MASS, MOST_MASS + 1).map(number).join("–")}` : "";
        const mark = isMarked(row, amount) ? ` (${markOf(amount)}${range})` : "";
        add(line, "p", `${name}: ${figure}${mark}`, mark && amount !== VOLUME ? "guess" : "");
      }
    }
  }

  for (const column of columns) {
    const cell = add(header, "th", "", "amount" in column ? "n" : column.isMinor ? "minor" : "");
    add(cell, "button", column.unit ? `${column.name}, ${column.unit}` : column.name);
    cell.addEventListener("click", () => sort(column, cell));
  }
  search.addEventListener("input", filter);
  previous.addEventListener("click", () => { page -= 1; draw(); });
  next.addEventListener("click", () => { page += 1; draw(); });
  for (const button of document.querySelectorAll("nav button")) {
    button.addEventListener("click", () => document.getElementById(button.value).scrollIntoView());
  }
  document.addEventListener("click", show);
  document.addEventListener("keydown", (event) => { if (event.key === "Enter") show(event); });
  document.addEventListener("passport:picked", ({ detail }) => describe(detail.entry));
  const byMass = columns.findIndex((column) => column.amount === MASS);
  sort(columns[byMass], header.children[byMass]);
})();
