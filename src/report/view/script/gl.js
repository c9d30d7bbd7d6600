// WebGL's objects, without its ceremony.

// Gives a function that starts using the program, with uniforms by name. Those that it lacks are passed over.
function createProgram(gl, vertexSource, fragmentSource) {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, vertexSource], [gl.FRAGMENT_SHADER, fragmentSource]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, index) => {
    const { name, type } = gl.getActiveUniform(program, index);
    return { name, type, location: gl.getUniformLocation(program, name) };
  });
  return (values) => {
    gl.useProgram(program);
    let unit = 0;
    for (const { name, type, location } of uniforms) {
      const value = values[name] ?? 0;
      if (type === gl.FLOAT || type === gl.BOOL) gl.uniform1f(location, value);
      else if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(location, true, value);
      else if (Array.isArray(value)) gl[`uniform${value.length}fv`](location, value);
      else {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value);
        gl.uniform1i(location, unit++);
      }
    }
  };
}

function createTexture(gl, format, width, height, filter = gl.NEAREST) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
  return texture;
}

// Textures to draw into: one of depths, and some of colours.
function createTarget(gl, width, height, colourCount, depthFilter) {
  const buffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, buffer);
  const attach = (point, texture) => gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
  const colours = Array.from({ length: colourCount }, () => createTexture(gl, gl.RGBA8, width, height));
  const depths = createTexture(gl, gl.DEPTH_COMPONENT24, width, height, depthFilter);
  colours.forEach((texture, index) => attach(gl.COLOR_ATTACHMENT0 + index, texture));
  attach(gl.DEPTH_ATTACHMENT, depths);
  gl.drawBuffers(colours.map((_, index) => gl.COLOR_ATTACHMENT0 + index));
  return {
    width, height, colours, depths,
    begin() {
      gl.bindFramebuffer(gl.FRAMEBUFFER, buffer);
      gl.viewport(0, 0, width, height);
      gl.clearColor(0, 0, 0, 0);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    },
    free() {
      gl.deleteFramebuffer(buffer);
      for (const texture of [depths, ...colours]) gl.deleteTexture(texture);
    },
  };
}

function uploadScene(gl, { positions, tags, corners }) {
  function upload(kind, values) {
    gl.bindBuffer(kind, gl.createBuffer());
    gl.bufferData(kind, values, gl.STATIC_DRAW);
  }
  upload(gl.ARRAY_BUFFER, positions);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  upload(gl.ARRAY_BUFFER, tags);
  gl.vertexAttribIPointer(1, 1, gl.UNSIGNED_INT, 0, 0);
  gl.enableVertexAttribArray(1);
  upload(gl.ELEMENT_ARRAY_BUFFER, corners);
}
