// Points and directions are arrays of three numbers, in metres. Up is z.
const UP = [0, 0, 1];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const scaled = (a, factor) => a.map((value) => value * factor);
const moved = (point, direction, distance) => point.map((value, axis) => value + direction[axis] * distance);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const sumOf = (items, value) => items.reduce((sum, item) => sum + value(item), 0);
const radians = (degrees) => (degrees * Math.PI) / 180;

// The axes of someone who looks at the origin from a bearing and a height, both as angles.
function axesFrom(yaw, pitch) {
  const forward = [-Math.cos(yaw) * Math.cos(pitch), -Math.sin(yaw) * Math.cos(pitch), -Math.sin(pitch)];
  const right = [-Math.sin(yaw), Math.cos(yaw), 0];
  return { forward, right, up: cross(right, forward) };
}
