// Puts the view in the page, or one sentence if the browser cannot draw it.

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
  append(print, "canvas", { width: canvas.width, height: canvas.height }).getContext("2d").drawImage(canvas, 0, 0);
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
