// Mouse, touch and keyboard. The viewer is told what they mean.

function followPointers(canvas, viewer) {
  // A press that travels fewer pixels than this is a click.
  const STILL = 5;
  const pointers = new Map();
  let travel = 0;

  // The middle of the pointers and how far they are from it, in pixels.
  function grip() {
    const all = [...pointers.values()];
    const [x, y] = [sumOf(all, (own) => own.clientX) / all.length, sumOf(all, (own) => own.clientY) / all.length];
    return { x, y, spread: Math.hypot(all[0].clientX - x, all[0].clientY - y) };
  }

  canvas.addEventListener("pointerdown", (event) => {
    travel = pointers.size || event.button ? STILL : 0;
    pointers.set(event.pointerId, event);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    canvas.focus({ preventScroll: true, focusVisible: false });
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, event);
    const after = grip();
    const [right, down] = [after.x - before.x, after.y - before.y].map((pixels) => pixels / canvas.clientHeight);
    travel += Math.hypot(after.x - before.x, after.y - before.y);
    if (travel < STILL) return;
    viewer.move((camera) => {
      if (pointers.size > 1 || event.shiftKey || event.buttons > 1) camera.pan(right, down);
      else camera.orbit(right, down);
      if (before.spread > 0 && after.spread > 0) camera.zoom(after.spread / before.spread);
    });
  });
  for (const name of ["pointerup", "pointercancel"]) canvas.addEventListener(name, (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("click", (event) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    if (travel < STILL) viewer.pickAt((event.clientX - left) / width, (event.clientY - top) / height);
    travel = 0;
  });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
}

function followWheel(canvas, viewer) {
  const PIXELS_PER_LINE = 30;
  canvas.addEventListener("wheel", (event) => {
    // The wheel scrolls the page until the view is clicked. A pinch on a touchpad comes with Ctrl.
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const pixels = clamp(event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : event.ctrlKey ? 5 : 1), -200, 200);
    const [right, down] = [(event.clientX - left - width / 2) / height, (event.clientY - top - height / 2) / height];
    viewer.move((camera) => camera.zoom(Math.exp(-pixels / 600), right, down));
  }, { passive: false });
}

function followKeys(canvas, viewer) {
  const STEP = 0.06;
  const arrow = (right, down) => (event) => viewer.move((camera) => camera[event.shiftKey ? "pan" : "orbit"](right, down));
  const zoom = (factor) => () => viewer.move((camera) => camera.zoom(factor));
  const actions = new Map([
    ["ArrowLeft", arrow(-STEP, 0)],
    ["ArrowRight", arrow(STEP, 0)],
    ["ArrowUp", arrow(0, -STEP)],
    ["ArrowDown", arrow(0, STEP)],
    ["+", zoom(1.25)],
    ["=", zoom(1.25)],
    ["-", zoom(0.8)],
    ["Enter", () => viewer.pickAt(0.5, 0.5)],
    ["Escape", () => viewer.clear()],
    ["Home", () => viewer.reset()],
  ]);
  canvas.addEventListener("keydown", (event) => {
    if (!actions.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions.get(event.key)(event);
  });
}
