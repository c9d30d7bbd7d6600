// The picture is made in two steps: surfaces are drawn as numbers, and one pass then lights and outlines them.

// What the alpha of a part's texel says of it.
const HIDDEN = 0, FADED = 1, SHOWN = 2, PICKED = 3;
const TEXELS_PER_ROW = 2048;

const COMMON = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D parts;
uniform vec3 eye, right, up, forward;
uniform vec2 slope, depths;
uniform vec4 cut;
uniform mat4 sunlight;
uniform vec3 sun;

ivec2 wrapped(int place) { return ivec2(place % ${TEXELS_PER_ROW}, place / ${TEXELS_PER_ROW}); }
vec4 texelOf(int part) { return texelFetch(parts, wrapped(part), 0); }
int stateOf(vec4 texel) { return int(texel.a * 255.0 + 0.5); }
vec3 tinted(vec3 colour, vec4 texel) { return stateOf(texel) == ${PICKED} ? mix(colour, vec3(0.1, 0.5, 1.0), 0.75) : colour; }
`;

const SURFACE_VERTEX = `${COMMON}
layout(location = 0) in vec3 position;
layout(location = 1) in uint tag;
uniform bool isFromSun, isFaded;
uniform float lift, extraLift;
out vec3 fromEye;
flat out int part;
void main() {
  part = int(tag & 0xffffffu);
  fromEye = position - eye;
  int state = stateOf(texelOf(part));
  // Moving along the line of sight settles what is in front, and changes nothing else.
  vec3 seen = fromEye * (1.0 - lift * (float(tag >> 24) / 255.0 + extraLift));
  float depth = dot(seen, forward);
  float z = (depth * (depths.y + depths.x) - 2.0 * depths.x * depths.y) / (depths.y - depths.x);
  gl_Position = isFromSun ? sunlight * vec4(position, 1.0) : vec4(vec2(dot(seen, right), dot(seen, up)) / slope, z, depth);
  if (isFaded ? state != ${FADED} : state < ${SHOWN}) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}`;

const SURFACE = `${COMMON}
in vec3 fromEye;
flat in int part;
bool isCutAway() { return dot(fromEye + eye, cut.xyz) > cut.w; }
vec3 faceNormal() { return normalize(cross(dFdx(fromEye), dFdy(fromEye))); }
`;

const SHADOW_FRAGMENT = `${SURFACE}
void main() { if (isCutAway()) discard; }`;

// The inside of a closed body is seen only through the cut, and is drawn as the face of the cut.
const NUMBERS_FRAGMENT = `${SURFACE}
uniform bool isInside;
layout(location = 0) out vec4 identity;
layout(location = 1) out vec4 facing;
void main() {
  facing = vec4((isInside ? cut.xyz : faceNormal()) * 0.5 + 0.5, isInside);
  identity = vec4(ivec4(part, part >> 8, part >> 16, 255) & 255) / 255.0;
  if (isCutAway()) discard;
}`;

const GLASS_FRAGMENT = `${SURFACE}
uniform vec4 glass;
out vec4 colour;
void main() {
  vec4 texel = texelOf(part);
  float light = 0.8 + 0.25 * max(dot(faceNormal(), sun), 0.0);
  colour = vec4(tinted(mix(texel.rgb, glass.rgb, glass.a), texel) * light, 0.62);
  if (isCutAway()) discard;
}`;

const SCREEN_VERTEX = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;

const LIGHT_FRAGMENT = `${COMMON}
uniform highp sampler2D identities, facings, distances, layers;
uniform highp sampler2DShadow shadows;
uniform vec2 size;
uniform float ground, shadowTexel, linePixels;
uniform bool isFaded, hasGround, showsLayers;
out vec4 colour;

struct Spot { int part; vec3 normal, fromEye; bool isCut; };

vec3 rayThrough(ivec2 pixel) {
  vec2 across = ((vec2(pixel) + 0.5) / size * 2.0 - 1.0) * slope;
  return forward + right * across.x + up * across.y;
}

ivec2 within(ivec2 pixel) { return clamp(pixel, ivec2(0), ivec2(size) - 1); }

vec3 placeAt(ivec2 pixel) {
  float stored = texelFetch(distances, pixel, 0).r;
  return rayThrough(pixel) * depths.x * depths.y / (depths.y - stored * (depths.y - depths.x));
}

Spot storedAt(ivec2 pixel) {
  ivec4 identity = ivec4(texelFetch(identities, pixel, 0) * 255.0 + 0.5);
  vec4 facing = texelFetch(facings, pixel, 0);
  int part = identity.a == 0 ? -1 : identity.r | identity.g << 8 | identity.b << 16;
  return Spot(part, normalize(facing.xyz * 2.0 - 1.0), placeAt(pixel), facing.a > 0.5);
}

// Faces that do not share their corners leave cracks of one pixel, through which something further is seen.
ivec2 mended(ivec2 pixel) {
  float own = texelFetch(distances, pixel, 0).r;
  for (int axis = 0; axis < 2; axis++) {
    ivec2 before = within(pixel - ivec2(1 - axis, axis)), after = within(pixel + ivec2(1 - axis, axis));
    float a = texelFetch(distances, before, 0).r, b = texelFetch(distances, after, 0).r;
    if (own - max(a, b) > 2.0 * abs(a - b) + 2e-6) return before;
  }
  return pixel;
}

Spot spotAt(ivec2 pixel) { return storedAt(mended(within(pixel))); }

// A point of a spiral that fills the unit disc. Each pixel of four turns it, and so they add up to a finer one.
vec2 spiral(int at, int count) {
  ivec2 pixel = ivec2(gl_FragCoord.xy) & 1;
  float phase = float(pixel.x + 2 * pixel.y) / 4.0;
  float angle = 2.39996 * float(at) + 6.28319 * phase;
  return sqrt((float(at) + phase + 0.125) / float(count)) * vec2(cos(angle), sin(angle));
}

float sunshine(vec3 place, float blur) {
  vec3 seen = (sunlight * vec4(place, 1.0)).xyz * 0.5 + 0.5;
  if (any(greaterThan(abs(seen.xy - 0.5), vec2(0.49)))) return 1.0;
  float lit = 0.0;
  for (int at = 0; at < 6; at++) {
    lit += textureLod(shadows, vec3(seen.xy + spiral(at, 6) * blur / vec2(textureSize(shadows, 0)), min(seen.z, 0.9999)), 0.0);
  }
  return lit / 6.0;
}

// How much of the sky the surroundings leave, going by what the picture shows of them.
float openness(Spot spot, ivec2 pixel) {
  float pixels = size.y * 0.03, reach = length(spot.fromEye) * slope.y * 0.12, closed = 0.0;
  for (int at = 0; at < 8; at++) {
    vec3 to = placeAt(within(pixel + ivec2(spiral(at, 8) * pixels))) - spot.fromEye;
    float apart = length(to) + 1e-6;
    closed += max(dot(spot.normal, to) / apart - 0.15, 0.0) * (1.0 - smoothstep(reach, 2.0 * reach, apart));
  }
  return 1.0 - min(closed / 8.0 * 1.3, 0.6);
}

// Outlines and creases get a firm line, and joints between elements in one plane a faint one.
float lineBetween(Spot a, Spot b) {
  if (a.part < 0 || b.part < 0) return a.part == b.part ? 0.0 : 0.6;
  if (a.isCut || b.isCut) return a.part == b.part && a.isCut == b.isCut ? 0.0 : 0.7;
  vec3 apart = b.fromEye - a.fromEye;
  float pixel = length(a.fromEye) * 2.0 * slope.y / size.y;
  if (max(abs(dot(apart, a.normal)), abs(dot(apart, b.normal))) > 3.0 * pixel) return 0.55;
  return dot(a.normal, b.normal) < 0.8 ? 0.4 : a.part == b.part ? 0.0 : 0.16;
}

// A face along the layers is the first or the last of them, however thin that is.
vec3 layerColour(Spot spot, vec3 otherwise) {
  vec4 planes = texelFetch(layers, wrapped(spot.part), 0);
  if (!showsLayers || planes.w == 0.0) return otherwise;
  vec3 seen = spot.isCut ? spot.fromEye * (cut.w - dot(eye, cut.xyz)) / dot(spot.fromEye, cut.xyz) : spot.fromEye;
  float along = spot.isCut ? 0.0 : dot(spot.normal, planes.xyz);
  float level = abs(along) > 0.98 ? 1e20 * along : dot(seen + eye, planes.xyz);
  for (int place = int(planes.w); place < int(planes.w) + 64; place++) {
    vec4 layer = texelFetch(layers, wrapped(place), 0);
    if (level < layer.w) return layer.rgb;
  }
  return otherwise;
}

vec3 lit(Spot spot, ivec2 pixel) {
  vec4 texel = texelOf(spot.part);
  vec3 own = tinted(layerColour(spot, texel.rgb), texel);
  if (spot.isCut) return own * 0.72;
  float direct = max(dot(spot.normal, sun), 0.0);
  if (direct > 0.0) direct *= sunshine(spot.fromEye + eye + spot.normal * shadowTexel * 2.5, 1.5);
  float sky = 0.5 + 0.04 * spot.normal.z + 0.2 * max(dot(spot.normal, -forward), 0.0);
  vec3 light = vec3(0.96, 0.99, 1.05) * sky * openness(spot, pixel) + vec3(1.04, 1.0, 0.93) * 0.56 * direct;
  return own * pow(light, vec3(1.0 / 1.8));
}

float groundShadow(ivec2 pixel) {
  vec3 ray = rayThrough(pixel);
  if (!hasGround || eye.z <= ground || ray.z >= 0.0) return 0.0;
  vec2 margin = min(gl_FragCoord.xy, size - gl_FragCoord.xy) / size.y;
  float fade = smoothstep(0.0, 0.08, min(margin.x, margin.y));
  return 0.13 * fade * (1.0 - sunshine(eye + ray * (ground - eye.z) / ray.z, 7.0));
}

void main() {
  const vec3 INK = vec3(0.1, 0.14, 0.14);
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Spot spot = spotAt(pixel);
  ivec2 beside = ivec2(linePixels, 0);
  float line = max(lineBetween(spot, spotAt(pixel + beside)), lineBetween(spot, spotAt(pixel + beside.yx)));
  gl_FragDepth = texelFetch(distances, pixel, 0).r;
  if (spot.part < 0) colour = vec4(INK, isFaded ? 0.4 * line : max(line, groundShadow(pixel)));
  else if (isFaded) colour = vec4(INK, 0.09 - 0.06 * dot(spot.normal, sun) + 0.3 * line);
  else colour = vec4(mix(lit(spot, pixel), INK, line), 1.0);
}`;
