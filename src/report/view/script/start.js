// Puts the view in the page, or one sentence if the browser cannot draw it.

// The opening picture without its empty sides, so that it prints as large as the page allows.
function addStill(parent, { canvas, camera, scene, subject }) {
  const { eye, axes } = camera;
  let reach = 0;
  for (const part of subject.parts) {
    for (let at = 3 * part.firstPoint; at < 3 * part.endPoint; at += 3) {
      const seen = [scene.positions[at] - eye[0], scene.positions[at + 1] - eye[1], scene.positions[at + 2] - eye[2]];
      reach = Math.max(reach, Math.abs(dot(seen, axes.right)) / dot(seen, axes.forward) / Camera.SLOPE);
    }
  }
  const margin = 0.12 * canvas.height;
  const width = Math.min(Math.round(reach * canvas.height + 2 * margin), canvas.width);
  const still = append(parent, "canvas", { width, height: canvas.height }).getContext("2d");
  still.drawImage(canvas, Math.round((width - canvas.width) / 2), 0);
  // Shadows and terrain fade out, rather than end at the edge.
  const fade = still.createLinearGradient(0, 0, width, 0);
  const inset = (0.8 * margin) / width;
  [[0, "#ffff"], [inset, "#fff0"], [1 - inset, "#fff0"], [1, "#ffff"]].forEach((stop) => fade.addColorStop(...stop));
  still.fillStyle = fade;
  if (width < canvas.width) still.fillRect(0, 0, width, canvas.height);
}

function addView(root, data) {
  const { words } = data;
  const screen = append(root, "div", { className: "view-screen" });
  const tools = append(screen, "div", { className: "view-tools" });
  const canvas = append(screen, "canvas", { className: "view-live", tabIndex: 0, role: "application", ariaLabel: words.label });
  const legend = append(screen, "div", { className: "view-legend" });
  const status = append(screen, "p", { className: "view-remark", role: "status" });
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, preserveDrawingBuffer: true });
  if (!gl) return false;

  const viewer = new Viewer(gl, data);
  const updateTools = addTools(tools, viewer, data);
  let listed = null;
  viewer.onChange = () => {
    updateTools();
    status.textContent = words.help;
    if (listed !== viewer.choices.colouring) fillLegend(legend, viewer);
    listed = viewer.choices.colouring;
  };
  viewer.reset();

  const print = append(root, "div", { className: "view-print" });
  addStill(print, viewer);
  print.append(legend.cloneNode(true));
  for (const textContent of data.remarks) append(root, "p", { className: "view-remark", textContent });

  for (const follow of [followPointers, followWheel, followKeys]) follow(canvas, viewer);
  new ResizeObserver(() => viewer.resized()).observe(canvas);
  document.addEventListener("passport:show", ({ detail }) => {
    const entries = new Set(detail.entries);
    const parts = viewer.scene.parts.filter((part) => entries.has(part.entry));
    viewer.show(parts);
    if (entries.size && !parts.length) status.textContent = words.not_drawn;
  });
  return true;
}

function start() {
  const root = document.querySelector(".view-root");
  const data = JSON.parse(document.getElementById("view-data").textContent);
  let isDrawn = false;
  try {
    isDrawn = addView(root, data);
  } finally {
    if (isDrawn) document.documentElement.dataset.view = "ready";
    else root.replaceChildren(append(root, "p", { className: "view-remark", textContent: data.words.no_webgl }));
  }
}
