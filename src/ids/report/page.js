"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [search, hide, progress] = ["search", "hide", "progress"].map(id => document.getElementById(id));
const tasks = all(".task").map(node => ({
  node,
  tick: node.querySelector("input"),
  title: all("summary > b, summary > span", node).map(part => part.textContent).join(" "),
  rows: all("tbody tr", node),
}));

// A browser may deny a local page its storage. The ticks then last until it is closed.
function withStorage(use) {
  try { return use(localStorage); } catch { return null; }
}

// The page's own date is part of the key, so that what still fails in a new report is not ticked.
const storageKey = `ifcpass check ${location.pathname} ${document.lastModified}`;

function showProgress() {
  const done = tasks.filter(task => task.tick.checked).length;
  progress.textContent = `${done} of ${tasks.length} done`;
}

function saveTicks() {
  withStorage(storage => storage.setItem(storageKey, tasks.map(task => +task.tick.checked).join("")));
  showProgress();
}

async function copyIds(task, button) {
  const ids = task.rows.filter(row => !row.hidden).map(row => row.cells[0].textContent || row.cells[3].textContent);
  try {
    await navigator.clipboard.writeText(ids.join("\n"));
    button.textContent = `${ids.length} copied`;
  } catch {
    prompt("Copy these ids", ids.join(" "));
  }
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const holds = text => text.toLowerCase().includes(wanted);
  for (const task of tasks) {
    const isWhole = holds(task.title);
    for (const row of task.rows) row.hidden = !isWhole && ![...row.cells].some(cell => holds(cell.textContent));
    const shown = task.rows.filter(row => !row.hidden).length;
    task.node.hidden = shown === 0;
    task.node.querySelector("details").open = !isWhole && shown <= 20;
  }
  for (const part of all(".requirement, .specification")) {
    part.hidden = wanted !== "" && !part.querySelector(".task:not([hidden])");
  }
}

const saved = withStorage(storage => storage.getItem(storageKey)) ?? "";
tasks.forEach((task, place) => {
  const button = task.node.querySelector("button");
  task.tick.checked = saved[place] === "1";
  task.tick.addEventListener("change", saveTicks);
  button.addEventListener("click", () => copyIds(task, button));
  button.hidden = false;
});
search.addEventListener("input", filter);
hide.addEventListener("change", () => document.body.classList.toggle("hiding", hide.checked));
addEventListener("beforeprint", () => all("details").forEach(details => { details.open = true; }));
document.querySelector(".tools").hidden = false;
showProgress();
