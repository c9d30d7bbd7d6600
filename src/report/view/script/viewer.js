// What is shown and how, and when it is drawn again. `onChange` is called when the choices have changed.
class Viewer {
  // `shown` is a set of parts, for which the others fade. `picked` is an entry.
  static OPENING = { colouring: "family", hiddenStoreys: new Set(), cut: "none", cutShare: 0.5, shown: null, picked: null };

  constructor(gl, data) {
    this.canvas = gl.canvas;
    this.scene = readScene(data);
    this.subject = subjectOf(this.scene);
    this.colourings = colouringsOf(this.scene.parts, data);
    this.renderer = this.createRenderer(gl);
    this.onChange = () => {};
    this.findBestSide();
    // Browsers take the context away from a tab that has been in the background for long.
    this.canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.canvas.addEventListener("webglcontextrestored", () => {
      this.renderer = this.createRenderer(gl);
      this.choose({});
    });
  }

  createRenderer(gl) {
    return new Renderer(gl, this.scene, this.subject, this.colourings.family.classes.map(({ colour }) => colour));
  }

  get aspect() {
    return this.canvas.clientWidth / this.canvas.clientHeight || 2;
  }

  frameSubject() {
    this.camera = new Camera(this.subject.front + this.subject.side * radians(36), radians(22));
    this.camera.frame(this.scene, this.subject.parts, this.aspect, 0.92);
    this.isMoved = false;
  }

  // Turns to the corner from which most elements are seen: the street front rather than a party wall.
  findBestSide() {
    const MOST_CORNERS = 1_500_000, CLEARLY_MORE = 1.15;
    if (this.scene.corners.length > MOST_CORNERS) return;
    this.dress(Viewer.OPENING);
    Object.assign(this.canvas, { width: Math.round(120 * this.aspect), height: 120 });
    const longSide = this.subject.front;
    let best = { count: 0 };
    for (const quarters of [0, 2, 1, 3]) {
      for (const side of [1, -1]) {
        const stance = { front: longSide + (quarters * Math.PI) / 2, side };
        Object.assign(this.subject, stance);
        this.frameSubject();
        const count = this.renderer.countPartsSeenBy(this.camera);
        if (count > CLEARLY_MORE * best.count + 1) best = { count, stance };
      }
    }
    Object.assign(this.subject, best.stance ?? { front: longSide, side: 1 });
  }

  reset() {
    this.frameSubject();
    this.choose(Viewer.OPENING);
    this.announce();
  }

  // The plane takes away the side that faces the opening view.
  cutPlane({ cut, cutShare }) {
    const { forward, right } = axesFrom(this.subject.front, 0);
    const normal = { level: UP, along: scaled(forward, -1), across: scaled(right, this.subject.side) }[cut];
    if (!normal) return NO_CUT;
    const { low, size } = spanOf(this.scene, this.subject.parts, normal);
    // A little more than the span, so that the plane does not lie in a face at round shares.
    return [...normal, low + size * (cutShare * 1.003 - 0.001)];
  }

  dress(choices) {
    const { colouring, hiddenStoreys, shown, picked } = choices;
    const { classes, classOf, panes } = this.colourings[colouring];
    function stateOf(part) {
      if ((!isOnShow(part, colouring) || hiddenStoreys.has(part.storey)) && !shown?.has(part)) return HIDDEN;
      if (part.entry === picked) return PICKED;
      return shown && !shown.has(part) ? FADED : SHOWN;
    }
    const glass = panes === undefined ? [0, 0, 0, 0] : [...scaled(classes[panes].colour, 1 / 255), 1];
    this.renderer.dress({ colourOf: (part) => classes[classOf(part)].colour, stateOf, cut: this.cutPlane(choices), glass, showsLayers: colouring === "family" });
  }

  // A passing choice, such as that of a slider in motion, is drawn coarsely at first.
  choose(changes, isPassing = false) {
    this.choices = { ...this.choices, ...changes };
    this.dress(this.choices);
    if (isPassing) this.drawSoon();
    else this.draw();
    this.onChange();
  }

  // Brings the parts into view, with some of their surroundings.
  show(parts) {
    if (parts.length) {
      const group = mainGroupOf(parts);
      const share = diagonalOf(boxAround(group)) / (2 * this.subject.radius);
      this.camera.frame(this.scene, group, this.aspect, clamp(1.5 * share, 0.3, 0.9));
      this.isMoved = true;
    }
    this.choose({ shown: parts.length ? new Set(parts) : null, picked: null, cut: "none" });
  }

  pickAt(across, down) {
    const part = this.renderer.partAt(this.camera, across, down);
    if (!part) return this.clear();
    this.choose({ picked: part.entry });
    this.announce();
  }

  clear() {
    this.choose({ shown: null, picked: null });
    this.announce();
  }

  announce() {
    document.dispatchEvent(new CustomEvent("passport:picked", { detail: { entry: this.choices.picked } }));
  }

  move(change) {
    change(this.camera);
    this.isMoved = true;
    this.drawSoon();
  }

  resized() {
    if (!this.canvas.clientWidth || this.canvas.clientWidth === this.drawnWidth) return;
    if (!this.isMoved) this.frameSubject();
    this.drawSoon();
  }

  // A picture at rest has four samples to a pixel of the screen, and one in motion has one.
  draw(fineness = 2) {
    const { canvas } = this;
    clearTimeout(this.rest);
    cancelAnimationFrame(this.frame);
    this.drawnWidth = canvas.clientWidth;
    const density = devicePixelRatio >= 1.5 ? 2 : 1;
    const height = (canvas.clientHeight || 420) * density * fineness;
    const width = Math.round(height * this.aspect);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.renderer.draw(this.camera, Math.max(1, (density * fineness) / 2));
  }

  drawSoon() {
    const REST_MS = 200;
    clearTimeout(this.rest);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      this.draw(1);
      this.rest = setTimeout(() => this.draw(), REST_MS);
    });
  }
}
