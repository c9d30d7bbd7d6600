// Finding the building among terrain, survey markers and strays, and the way that it stands.

const diagonalOf = ({ min, max }) => Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
const widthOf = ({ min, max }) => Math.hypot(max[0] - min[0], max[1] - min[1]);

function boxAround(parts) {
  const extreme = (pick, end) => [0, 1, 2].map((axis) => parts.reduce((a, part) => pick(a, part[end][axis]), parts[0][end][axis]));
  return { min: extreme(Math.min, "min"), max: extreme(Math.max, "max") };
}

// A wall says more of where the building is than a bolt does, and terrain no more than a wall.
const weightOf = (part) => Math.min(diagonalOf(part), 8) + 0.01;

// Terrain is often a slab or a proxy. It is known by being far wider than all the rest together.
function withoutGround(parts) {
  const FEWEST = 8, WIDER = 1.8;
  if (parts.length < FEWEST) return parts;
  const byWidth = parts.toSorted((a, b) => widthOf(b) - widthOf(a));
  const rest = boxAround(byWidth.slice(Math.ceil(parts.length / 20)));
  return parts.filter((part) => widthOf(part) <= WIDER * widthOf(rest));
}

// The runs of parts along an axis that have no gap in them.
function runsAlong(parts, axis) {
  const runs = [];
  for (const part of parts.toSorted((a, b) => a.min[axis] - b.min[axis])) {
    if (!runs.length || part.min[axis] > runs.at(-1).high) runs.push({ low: part.min[axis], high: -Infinity, weight: 0, parts: [] });
    const run = runs.at(-1);
    run.high = Math.max(run.high, part.max[axis]);
    run.weight += weightOf(part);
    run.parts.push(part);
  }
  return runs;
}

// Grows from the weightiest run. The more a neighbour weighs, the wider the gap that is bridged to take it in.
function withoutStrays(parts, axis) {
  const runs = runsAlong(parts, axis);
  const seed = runs.reduce((a, b) => (b.weight > a.weight ? b : a));
  let [first, last, weight] = [runs.indexOf(seed), runs.indexOf(seed), seed.weight];
  const seedSize = diagonalOf(boxAround(seed.parts));
  function isNear(run, gap) {
    const size = Math.max(seedSize, runs[last].high - runs[first].low);
    return gap <= 1 + size * clamp((10 * run.weight) / weight, 0.1, 2);
  }
  for (;;) {
    const [before, after] = [runs[first - 1], runs[last + 1]];
    if (before && isNear(before, runs[first].low - before.high)) weight += runs[--first].weight;
    else if (after && isNear(after, after.low - runs[last].high)) weight += runs[++last].weight;
    else return runs.slice(first, last + 1).flatMap((run) => run.parts);
  }
}

const mainGroupOf = (parts) => [0, 1, 2, 0, 1].reduce(withoutStrays, parts);

// The bearing that most parts are square to. Four times an angle is the same for all four sides.
function bearingOf(parts) {
  let [cosine, sine] = [0, 0];
  for (const part of parts) {
    const [x, y] = part.axes.reduce((a, b) => (Math.abs(b[2]) < Math.abs(a[2]) ? b : a));
    cosine += weightOf(part) * Math.cos(4 * Math.atan2(y, x));
    sine += weightOf(part) * Math.sin(4 * Math.atan2(y, x));
  }
  return Math.atan2(sine, cosine) / 4;
}

// The parts to open on. `front` is the bearing from which their long side is seen, and `side` is 1 to see them
// from the right of that or -1 from the left.
function subjectOf(scene) {
  const drawn = scene.parts.filter((part) => isOnShow(part, "family"));
  const built = drawn.filter((part) => part.role === "built");
  // A road or a railway is all site, but for a few things beside it.
  const isBuilding = sumOf(built, weightOf) > 0.2 * sumOf(drawn, weightOf);
  const parts = mainGroupOf(withoutGround(mainGroupOf(isBuilding ? built : drawn)));
  const bearing = bearingOf(parts);
  const breadthFrom = (yaw) => spanOf(scene, parts, axesFrom(yaw, 0).right).size;
  const south = bearing - Math.PI / 2;
  const box = boxAround(parts);
  return {
    parts,
    front: breadthFrom(south) * 1.2 >= breadthFrom(bearing) ? south : bearing,
    side: 1,
    centre: box.min.map((low, axis) => (low + box.max[axis]) / 2),
    radius: Math.max(diagonalOf(box) / 2, 0.01),
    floor: box.min[2],
  };
}
