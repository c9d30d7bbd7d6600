"use strict";
// Only one page of rows is in the document at a time, so the size of the model does not matter.
(() => {
  const PAGE = 50;
  const { texts, rows } = JSON.parse(document.getElementById("data").textContent);
  // A text column shows the text at `text`, with the one at `below` under it. The others show the amount at `amount`.
  const columns = [
    { title: "Element", text: 0, below: [2, 1] },
    { title: "Storey", text: 3 },
    { title: "Phase", text: 4 },
    { title: "Code", text: 5 },
    { title: "Material", text: 6 },
    { title: "Product", text: 7 },
    { title: "Volume, m³", amount: 0 },
    { title: "Mass, kg", amount: 1 },
    { title: "Carbon, kg CO₂e", amount: 2 },
  ];
  const [search, header, body, status, previous, next] =
    ["search", "columns", "rows", "status", "previous", "next"].map((id) => document.getElementById(id));
  const lower = texts.map((text) => text.toLowerCase());
  const collator = new Intl.Collator("en", { numeric: true });
  const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
  const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  let [sorted, shown, page] = [rows, rows, 0];

  const add = (parent, tag, text, className) => {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    if (className) child.className = className;
    return child;
  };

  function draw() {
    const first = page * PAGE;
    body.replaceChildren();
    for (const [cells, amounts, isEnvelope] of shown.slice(first, first + PAGE)) {
      const row = add(body, "tr", "");
      for (const column of columns) {
        if ("text" in column) {
          const cell = add(row, "td", texts[cells[column.text]]);
          if (column.below) add(cell, "small", column.below.map((place) => texts[cells[place]]).join(" · "));
        } else if (amounts[column.amount] === null) {
          add(row, "td", "unknown", "n dim");
        } else {
          const amount = amounts[column.amount];
          const cell = add(row, "td", (Math.abs(amount) >= 100 ? whole : small).format(amount), "n");
          if (isEnvelope && column.amount === 0) add(cell, "small", "envelope");
        }
      }
    }
    const last = Math.min(first + PAGE, shown.length);
    status.textContent = shown.length
      ? `Rows ${whole.format(first + 1)} to ${whole.format(last)} of ${whole.format(shown.length)}`
      : "No rows";
    previous.disabled = page === 0;
    next.disabled = last === shown.length;
  }

  function filter() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const hits = words.map((word) => lower.map((text) => text.includes(word)));
    shown = sorted.filter(([cells]) => hits.every((hit) => cells.some((place) => hit[place])));
    page = 0;
    draw();
  }

  // Unknown amounts come last in either direction.
  function sort(column, cell) {
    const was = cell.getAttribute("aria-sort");
    const sign = (was ? was === "descending" : "text" in column) ? 1 : -1;
    for (const other of header.children) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    let key = (row) => row[1][column.amount];
    if ("text" in column) {
      const places = [...new Set(rows.map(([cells]) => cells[column.text]))];
      const ranks = new Map(places.sort((a, b) => collator.compare(texts[a], texts[b])).map((place, rank) => [place, rank]));
      key = ([cells]) => ranks.get(cells[column.text]);
    }
    sorted = rows.slice().sort((a, b) => (key(a) === null) - (key(b) === null) || sign * (key(a) - key(b)));
    filter();
  }

  for (const column of columns) {
    const cell = add(header, "th", "", "text" in column ? "" : "n");
    add(cell, "button", column.title);
    cell.addEventListener("click", () => sort(column, cell));
  }
  search.addEventListener("input", filter);
  previous.addEventListener("click", () => { page -= 1; draw(); });
  next.addEventListener("click", () => { page += 1; draw(); });
  sort(columns[7], header.children[7]);
})();
