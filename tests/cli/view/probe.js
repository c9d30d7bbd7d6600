// What the tests do with the view, as a reader would: look at its pixels, click and choose.
const canvas = $(".view-live");

const HUES = {
  red: ([r, g, b]) => r > g + 45 && r > b + 45 && g < b + 35,
  yellow: ([r, g, b]) => r > b + 60 && g > b + 45 && r < g + 35,
  blue: ([r, , b]) => b > r + 90,
  green: ([r, g, b]) => g > r + 15 && g >= b,
};

function pixelsOf(source) {
  const copy = Object.assign(document.createElement("canvas"), { width: source.width, height: source.height }).getContext("2d");
  copy.drawImage(source, 0, 0);
  return copy.getImageData(0, 0, source.width, source.height).data;
}

// The share of the picture that has a hue, and the middle of that in shares of its width and height.
function find(hue, source = canvas) {
  const pixels = pixelsOf(source);
  let [count, x, y] = [0, 0, 0];
  for (let at = 0; at < pixels.length / 4; at += 7) {
    if (!HUES[hue](pixels.subarray(4 * at, 4 * at + 3))) continue;
    [count, x, y] = [count + 1, x + (at % source.width) / source.width, y + at / source.width / source.height];
  }
  return { share: (28 * count) / pixels.length, x: x / count, y: y / count };
}

function hueAt({ x, y }) {
  const at = 4 * (Math.floor(y * canvas.height) * canvas.width + Math.floor(x * canvas.width));
  const pixel = pixelsOf(canvas).subarray(at, at + 3);
  return Object.keys(HUES).find((hue) => HUES[hue](pixel)) ?? `rgb(${pixel})`;
}

function pointAt(type, { x, y }, more = {}) {
  const box = canvas.getBoundingClientRect();
  canvas.dispatchEvent(new PointerEvent(type, { clientX: box.left + x * box.width, clientY: box.top + y * box.height, ...more }));
}

function choose(name, value) {
  Object.assign($(`.view-tools [name=${name}]`), { value }).dispatchEvent(new Event("change"));
}

const press = (key, more = {}) => canvas.dispatchEvent(new KeyboardEvent("keydown", { key, ...more }));
const legend = () => all(".view-screen .view-legend button").map((button) => button.textContent);

// A page that is only dumped gets no frames of its own.
const frames = [];
window.requestAnimationFrame = (draw) => frames.push(draw);
const nextFrame = () => frames.splice(0).at(-1)();
