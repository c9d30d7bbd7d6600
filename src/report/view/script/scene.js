// From the page's data to triangles in the world. `columns.rs` says what the columns hold.
const SURFACES = ["closed", "open", "clear"];
const ROLES = ["built", "site", "void"];
const TURN_UNIT = 2 ** 20;
const MILLIMETRE = 0.001;

function readColumns({ packed, size, columns }) {
  const text = atob(packed);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  const bytes = inflate(deflated, size);
  let at = 0;
  // Map coordinates in millimetres do not fit the 32 bits of JavaScript's shifts.
  function integer() {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = bytes[at++];
      value += (byte & 127) * weight;
    }
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }
  return Object.fromEntries(columns.map(({ name, length, stride }) => {
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) values[row] = integer() + (stride && row >= stride ? values[row - stride] : 0);
    return [name, values];
  }));
}

function readMeshes(columns) {
  let [point, corner] = [0, 0];
  return Array.from(columns.meshPoints, (count, mesh) => ({
    points: columns.points.subarray(point, (point += 3 * count)),
    corners: columns.corners.subarray(corner, (corner += 3 * columns.meshTriangles[mesh])),
  }));
}

// A part is one element's body. Its pieces are meshes, each moved within the part's own axes.
function readParts(columns, meshes) {
  const triple = (column, row) => [column[3 * row], column[3 * row + 1], column[3 * row + 2]];
  let [piece, layered, layer] = [0, 0, 0];
  function readLayers(count) {
    const normal = scaled(triple(columns.layerNormal, layered), 1 / TURN_UNIT);
    const ends = columns.layerEnd.subarray(layer - layered, layer - layered + count - 1);
    layered += 1;
    return { normal, ends, families: columns.layerFamily.subarray(layer, (layer += count)) };
  }
  return Array.from(columns.entry, (entry, index) => ({
    index,
    entry,
    storey: columns.storey[index],
    family: columns.family[index],
    phase: columns.phase[index],
    layer: columns.layer[index],
    group: columns.group[index],
    certainty: columns.certainty[index],
    carbon: columns.hasCarbon[index] ? columns.carbon[index] : null,
    role: ROLES[columns.role[index]],
    axes: [0, 1, 2].map((axis) => scaled(triple(columns.turns, 3 * columns.turn[index] + axis), 1 / TURN_UNIT)),
    origin: triple(columns.origin, index),
    layers: columns.layers[index] ? readLayers(columns.layers[index]) : null,
    pieces: Array.from({ length: columns.pieces[index] }, () => ({
      mesh: meshes[columns.mesh[piece]],
      offset: triple(columns.offset, piece),
      surface: SURFACES[columns.surface[piece++]],
    })),
  }));
}

// Where faces lie in one plane, the thinner piece is drawn in front: a finish before its wall. From 0 to 255.
function precedence(mesh, part) {
  if (mesh.thickness === undefined) {
    const size = [1, 1, 1];
    mesh.points.forEach((value, at) => { size[at % 3] = Math.max(size[at % 3], value); });
    mesh.thickness = Math.min(...size);
  }
  const byThickness = clamp(1 - Math.log2(mesh.thickness / 8) / 8, 0, 1);
  return Math.round(190 * byThickness + 65 * ((part.index * 0.618) % 1));
}

// The passport is of the final building, and what is demolished would hide the new work that takes its place.
function settleRoles(parts, phases) {
  if (parts.every((part) => part.role === "void")) parts.forEach((part) => { part.role = "built"; });
  const inPhase = (name) => parts.filter((part) => part.role !== "void" && phases[part.phase].name === name);
  if (inPhase("new").length) inPhase("demolition").forEach((part) => { part.role = "replaced"; });
}

const isOnShow = ({ role }, colouring) => role !== "void" && (role !== "replaced" || colouring === "phase");

// Every piece is written out in the world, so that a frame takes a few draw calls however many parts there are.
function readScene(data) {
  const columns = readColumns(data);
  const parts = readParts(columns, readMeshes(columns));
  settleRoles(parts, data.phases);
  const pieces = parts.flatMap((part) => part.pieces);
  const positions = new Float32Array(sumOf(pieces, ({ mesh }) => mesh.points.length));
  const tags = new Uint32Array(positions.length / 3);
  const ranges = {};
  let cornerCount = 0;
  for (const surface of SURFACES) {
    ranges[surface] = { first: cornerCount, count: 0 };
    cornerCount += sumOf(pieces, (piece) => (piece.surface === surface ? piece.mesh.corners.length : 0));
  }
  const corners = new Uint32Array(cornerCount);
  let point = 0;
  for (const part of parts) {
    const [u, v, w] = part.axes;
    const isMirrored = dot(cross(u, v), w) < 0;
    Object.assign(part, { firstPoint: point, min: Array(3).fill(Infinity), max: Array(3).fill(-Infinity) });
    for (const { mesh, offset, surface } of part.pieces) {
      const range = ranges[surface];
      for (let at = 0; at < mesh.corners.length; at++) {
        corners[range.first + range.count++] = point + mesh.corners[isMirrored ? mesh.corners.length - 1 - at : at];
      }
      const tag = part.index + precedence(mesh, part) * 2 ** 24;
      for (let at = 0; at < mesh.points.length; at += 3) {
        const x = mesh.points[at] + offset[0], y = mesh.points[at + 1] + offset[1], z = mesh.points[at + 2] + offset[2];
        for (let axis = 0; axis < 3; axis++) {
          const value = (part.origin[axis] + u[axis] * x + v[axis] * y + w[axis] * z) * MILLIMETRE;
          positions[3 * point + axis] = value;
          part.min[axis] = Math.min(part.min[axis], value);
          part.max[axis] = Math.max(part.max[axis], value);
        }
        tags[point++] = tag;
      }
    }
    part.endPoint = point;
  }
  return { parts, positions, tags, corners, ranges };
}

// A part's layers in the world: their normal, and where along it each ends. The last has no end.
function planesOf({ layers, axes, origin }) {
  const normal = axes.reduce((sum, axis, at) => moved(sum, axis, layers.normal[at]), [0, 0, 0]);
  return { normal, ends: [...layers.ends].map((end) => (end + dot(normal, origin)) * MILLIMETRE) };
}

// The least and the greatest distance of the parts' points along a direction.
function spanOf({ positions }, parts, [x, y, z]) {
  let [low, high] = [Infinity, -Infinity];
  for (const part of parts) {
    for (let at = 3 * part.firstPoint; at < 3 * part.endPoint; at += 3) {
      const distance = positions[at] * x + positions[at + 1] * y + positions[at + 2] * z;
      low = Math.min(low, distance);
      high = Math.max(high, distance);
    }
  }
  return { low, high, size: high - low, middle: (low + high) / 2 };
}
