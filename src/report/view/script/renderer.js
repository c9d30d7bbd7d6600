// Draws a scene from a camera, and tells which part is at a place in the picture.
const NO_CUT = [0, 0, 0, 1];
const NO_END = 1e30;
const SHADOW_SIZE = 2048;

class Renderer {
  constructor(gl, scene, subject, familyColours) {
    Object.assign(this, { gl, scene, subject });
    uploadScene(gl, scene);
    this.programs = {
      shadow: createProgram(gl, SURFACE_VERTEX, SHADOW_FRAGMENT),
      numbers: createProgram(gl, SURFACE_VERTEX, NUMBERS_FRAGMENT),
      glass: createProgram(gl, SURFACE_VERTEX, GLASS_FRAGMENT),
      light: createProgram(gl, SCREEN_VERTEX, LIGHT_FRAGMENT),
    };
    this.rows = Math.ceil(scene.parts.length / TEXELS_PER_ROW);
    this.parts = createTexture(gl, gl.RGBA8, TEXELS_PER_ROW, this.rows);
    this.layers = Renderer.uploadLayers(gl, scene.parts, familyColours);
    this.shadows = createTarget(gl, SHADOW_SIZE, SHADOW_SIZE, 0, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    gl.enable(gl.DEPTH_TEST);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  }

  // A texel per part, with its layers' normal and the place of their own texels. Those hold a colour and an end.
  static uploadLayers(gl, parts, colours) {
    const count = parts.length + sumOf(parts, (part) => part.layers?.families.length ?? 0);
    const rows = Math.ceil(count / TEXELS_PER_ROW);
    const texels = new Float32Array(4 * TEXELS_PER_ROW * rows);
    let next = parts.length;
    for (const part of parts.filter(({ layers }) => layers)) {
      const { normal, ends } = planesOf(part);
      texels.set([...normal, next], 4 * part.index);
      part.layers.families.forEach((family, at) => texels.set([...scaled(colours[family], 1 / 255), ends[at] ?? NO_END], 4 * next++));
    }
    const texture = createTexture(gl, gl.RGBA32F, TEXELS_PER_ROW, rows);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TEXELS_PER_ROW, rows, gl.RGBA, gl.FLOAT, texels);
    return texture;
  }

  // The sun stands high, before the front and away from the viewer, so that the two sides in view differ.
  static sunOver({ front, side, centre, radius, floor }) {
    const { forward, right, up } = axesFrom(front - side * radians(32), radians(50));
    const reach = 1.15 * radius;
    const row = (axis, size) => [...scaled(axis, 1 / size), -dot(axis, centre) / size];
    return {
      sun: scaled(forward, -1),
      sunlight: [...row(right, reach), ...row(up, reach), ...row(forward, 3 * reach), 0, 0, 0, 1],
      shadowTexel: (2 * reach) / SHADOW_SIZE,
      ground: floor - 0.001 * radius,
    };
  }

  // `cut` is a plane's normal and distance. `glass` is a colour, and how far it replaces that of see-through pieces.
  dress({ colourOf, stateOf, cut, glass, showsLayers }) {
    const { gl } = this;
    const texels = new Uint8Array(4 * TEXELS_PER_ROW * this.rows);
    for (const part of this.scene.parts) texels.set([...colourOf(part), stateOf(part)], 4 * part.index);
    gl.bindTexture(gl.TEXTURE_2D, this.parts);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TEXELS_PER_ROW, this.rows, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    Object.assign(this, { cut, glass, showsLayers, hasShadows: false });
    this.hasFaded = this.scene.parts.some((part) => stateOf(part) === FADED);
  }

  uniformsFor(camera) {
    const { width, height } = this.gl.canvas;
    const { centre, radius } = this.subject;
    const { eye } = camera;
    const near = Math.max(camera.distance / 50, Math.hypot(...moved(eye, centre, -1)) / 20 - radius);
    return {
      ...camera.axes, ...Renderer.sunOver(this.subject), eye, cut: this.cut, glass: this.glass, parts: this.parts,
      layers: this.layers, showsLayers: this.showsLayers,
      size: [width, height],
      slope: [(Camera.SLOPE * width) / height, Camera.SLOPE],
      depths: [Math.min(near, camera.distance / 10), 20 * (camera.distance + radius)],
      lift: 1.6e-4,
    };
  }

  // `dropped` is the side of the faces that is not drawn, if any.
  drawSurfaces(surface, dropped) {
    const { gl } = this;
    const { first, count } = this.scene.ranges[surface];
    if (dropped) {
      gl.enable(gl.CULL_FACE);
      gl.cullFace(dropped);
    }
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 4 * first);
    gl.disable(gl.CULL_FACE);
  }

  drawShadows(uniforms) {
    this.shadows.begin();
    this.programs.shadow({ ...uniforms, isFromSun: true });
    this.drawSurfaces("closed");
    this.drawSurfaces("open");
    this.hasShadows = true;
  }

  drawNumbers(uniforms, isGlassSolid) {
    const { gl } = this;
    const { width, height } = gl.canvas;
    if (this.numbers?.width !== width || this.numbers.height !== height) {
      this.numbers?.free();
      this.numbers = createTarget(gl, width, height, 2);
    }
    this.numbers.begin();
    this.programs.numbers(uniforms);
    this.drawSurfaces("closed", gl.BACK);
    this.drawSurfaces("open");
    if (isGlassSolid) this.drawSurfaces("clear");
    if (this.cut !== NO_CUT) {
      this.programs.numbers({ ...uniforms, isInside: true, extraLift: 0.6 });
      this.drawSurfaces("closed", gl.FRONT);
    }
  }

  // Lays the faded parts, or the others, over what the canvas holds.
  drawLayer(uniforms) {
    const { gl } = this;
    this.drawNumbers(uniforms, uniforms.isFaded);
    const { colours: [identities, facings], depths: distances } = this.numbers;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.enable(gl.BLEND);
    gl.depthFunc(gl.ALWAYS);
    this.programs.light({ ...uniforms, identities, facings, distances, shadows: this.shadows.depths });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.depthFunc(gl.LESS);
    if (!uniforms.isFaded) {
      this.programs.glass(uniforms);
      this.drawSurfaces("clear");
    }
    gl.disable(gl.BLEND);
  }

  draw(camera, linePixels) {
    const { gl } = this;
    const uniforms = { ...this.uniformsFor(camera), linePixels };
    if (!this.hasShadows) this.drawShadows(uniforms);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearColor(1, 1, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (this.hasFaded) this.drawLayer({ ...uniforms, isFaded: true });
    this.drawLayer({ ...uniforms, hasGround: !this.hasFaded });
  }

  countPartsSeenBy(camera) {
    const { gl } = this;
    const pixels = new Uint32Array(gl.canvas.width * gl.canvas.height);
    this.drawNumbers(this.uniformsFor(camera), true);
    gl.readPixels(0, 0, gl.canvas.width, gl.canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(pixels.buffer));
    return new Set(pixels).size;
  }

  // The place is in shares of the picture, from its top left. What is shown in full comes before what is faded.
  partAt(camera, across, down) {
    const { gl } = this;
    const [x, y] = [across * gl.canvas.width, (1 - down) * gl.canvas.height].map(Math.floor);
    const pixel = new Uint8Array(4);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(x, y, 1, 1);
    for (const isFaded of this.hasFaded ? [false, true] : [false]) {
      this.drawNumbers({ ...this.uniformsFor(camera), isFaded }, true);
      gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      if (pixel[3]) break;
    }
    gl.disable(gl.SCISSOR_TEST);
    return pixel[3] ? this.scene.parts[pixel[0] + (pixel[1] << 8) + (pixel[2] << 16)] : null;
  }
}
