// The tools over the picture and the legend under it. The model's names only ever become text nodes.

function append(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addChoice(tools, title, name, options) {
  const select = append(append(tools, "label", { textContent: title }), "select", { name });
  for (const [value, textContent] of options) append(select, "option", { value, textContent });
  return select;
}

// From the top down, as they stand, with what has no storey last.
function addStoreys(tools, viewer, { storeys, words }) {
  const levels = storeys.map(() => []);
  for (const part of viewer.scene.parts) levels[part.storey].push(part.min[2]);
  const levelOf = levels.map((own, storey) => (storeys[storey] === null ? -Infinity : own.sort((a, b) => a - b)[own.length >> 1]));
  const menu = append(tools, "details", { className: "view-storeys", hidden: storeys.length < 2 });
  append(menu, "summary", { textContent: words.storeys });
  const list = append(menu, "div");
  const boxes = [...storeys.keys()].sort((a, b) => levelOf[b] - levelOf[a]).map((storey) => {
    const label = append(list, "label");
    const box = append(label, "input", { type: "checkbox" });
    label.append(storeys[storey] ?? words.no_storey);
    return { storey, box };
  });
  list.addEventListener("change", () => {
    viewer.choose({ hiddenStoreys: new Set(boxes.filter(({ box }) => !box.checked).map(({ storey }) => storey)) });
  });
  document.addEventListener("pointerdown", (event) => { menu.open &&= menu.contains(event.target); });
  return boxes;
}

// Gives a function that makes the tools show the viewer's choices.
function addTools(tools, viewer, data) {
  const { words } = data;
  const named = (prefix, names) => names.map((name) => [name, words[prefix + name]]);
  const colouring = addChoice(tools, words.colour, "colouring", named("by_", Object.keys(viewer.colourings)));
  const storeys = addStoreys(tools, viewer, data);
  const cut = addChoice(tools, words.cut, "cut", named("cut_", ["none", "level", "along", "across"]));
  const slider = append(tools, "input", { type: "range", min: 0, max: 1, step: 0.005, ariaLabel: words.cut });
  const reset = append(tools, "button", { type: "button", className: "view-reset", textContent: words.reset });
  colouring.addEventListener("change", () => viewer.choose({ colouring: colouring.value }));
  cut.addEventListener("change", () => viewer.choose({ cut: cut.value }));
  slider.addEventListener("input", () => viewer.choose({ cutShare: slider.valueAsNumber }, true));
  reset.addEventListener("click", () => viewer.reset());
  return ({ choices } = viewer) => {
    colouring.value = choices.colouring;
    cut.value = choices.cut;
    Object.assign(slider, { value: choices.cutShare, hidden: choices.cut === "none" });
    for (const { storey, box } of storeys) box.checked = !choices.hiddenStoreys.has(storey);
  };
}

// Lists the classes that occur. Choosing one shows it in the model.
function fillLegend(legend, viewer) {
  const { caption, classes, classOf, classesOf = (part) => [classOf(part)] } = viewer.colourings[viewer.choices.colouring];
  const members = classes.map(() => []);
  for (const part of viewer.scene.parts.filter((own) => isOnShow(own, viewer.choices.colouring))) {
    for (const own of classesOf(part)) members[own].push(part);
  }
  legend.replaceChildren();
  classes.forEach(({ title, colour }, index) => {
    if (!members[index].length) return;
    const button = append(legend, "button", { type: "button" });
    append(button, "i").style.background = `rgb(${colour})`;
    button.append(title);
    button.addEventListener("click", () => {
      viewer.show(members[index]);
      viewer.announce();
    });
  });
  if (caption) append(legend, "span", { textContent: caption });
}
