// The ways to colour the parts. Each has classes, and says which class a part is in.
// By family, a part's see-through pieces are in the class `panes`, and each of its layers is in its own.

const fromHex = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

// The page's charts use the same colours. They are made lighter here, since shading darkens them.
function pageColour(name) {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--c-${name}`).trim();
  return fromHex(hex).map((value) => Math.round(value + (255 - value) * 0.2));
}

function byName(field, names) {
  return { classes: names.map(({ name, title }) => ({ title, colour: pageColour(name) })), classOf: (part) => part[field] };
}

function byFamily(families) {
  const panes = families.findIndex(({ name }) => name === "glass");
  const hasPanes = (part) => part.pieces.some(({ surface }) => surface === "clear");
  const classesOf = (part) => new Set([...(part.layers?.families ?? [part.family]), ...(hasPanes(part) ? [panes] : [])]);
  return { ...byName("family", families), panes, classesOf };
}

// Steps of 1, 3, 10, 30 and so on, with the top class holding the heaviest few of this model.
function byCarbon(parts, { words, certainties }) {
  const RAMP = ["#f6efd0", "#f3d68a", "#eeac5a", "#dd7843", "#b94538", "#7a2238"];
  const amounts = parts.map((part) => part.carbon).filter((carbon) => carbon > 0).sort((a, b) => a - b);
  const high = amounts[Math.floor(0.99 * amounts.length)] ?? 1;
  const top = Math.max(Math.floor(2 * Math.log10(high)), RAMP.length - 2);
  const limits = RAMP.slice(1).map((_, at) => top + at + 2 - RAMP.length).map((step) => (step % 2 ? 3 : 1) * 10 ** (step >> 1));
  const texts = limits.map((limit) => limit.toLocaleString(document.documentElement.lang));
  const titleOf = (at) => (at === 0 ? `< ${texts[0]}` : at === texts.length ? `≥ ${texts.at(-1)}` : `${texts[at - 1]}–${texts[at]}`);
  const unknown = { title: certainties.find(({ name }) => name === "unknown").title, colour: pageColour("unmatched") };
  return {
    caption: words.carbon_unit,
    classes: [...RAMP.map((hex, at) => ({ title: titleOf(at), colour: fromHex(hex) })), unknown],
    classOf: ({ carbon }) => (carbon === null ? RAMP.length : limits.filter((limit) => carbon >= limit).length),
  };
}

function colouringsOf(parts, data) {
  return {
    family: byFamily(data.families),
    carbon: byCarbon(parts, data),
    phase: byName("phase", data.phases),
    layer: byName("layer", data.layers),
    part: byName("group", data.groups),
    certainty: byName("certainty", data.certainties),
  };
}
