// Colours each shape by its state. A model is drawn twice: the solid part, then faintly the rest,
// which is what is ignored or lies outside the solid box.
import * as THREE from "three";
import { COLORS } from "./meshes.js";

export const STATES = { plain: 0, lit: 1, nearest: 2, ignored: 3 };
const PALETTE = [0x8494ad, COLORS.hit, COLORS.miss, 0x8494ad];

const VERTEX_SHADER = `
attribute float state, tint;
uniform vec3 palette[${PALETTE.length}];
uniform float pointSize;
varying vec3 place, corner, color;
flat varying int shade;

void main() {
  vec4 at = vec4(position, 1.0);
  #ifdef USE_INSTANCING
    at = instanceMatrix * at;
  #endif
  place = at.xyz;
  corner = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  shade = int(state);
  color = palette[shade];
  if (shade == ${STATES.plain} && tint > 0.0) {
    // Objects differ a little in hue and lightness, so that one stands out from another.
    color *= 1.0 + 0.3 * cos(2.4 * tint) + 0.09 * cos(1.7 * tint + vec3(0.0, 2.1, 4.2));
  }
  gl_PointSize = pointSize * (shade == ${STATES.lit} ? 1.4 : 1.0);
  gl_Position = projectionMatrix * (modelViewMatrix * at);
}`;

const FRAGMENT_SHADER = `
uniform vec3 lamp, toCamera, solidMin, solidMax;
varying vec3 place, corner, color;
flat varying int shade;

void main() {
  #if defined(TRIANGLES) || defined(SOLIDS)
    vec3 normal = normalize(cross(normalize(dFdx(place)), normalize(dFdy(place))));
    float light = 0.2 + 0.8 * pow(0.5 + 0.5 * dot(normal, lamp), 2.0);
  #else
    float light = clamp(0.75 + 1.2 * dot(place, toCamera), 0.25, 1.0);
  #endif
  #ifdef TRIANGLES
    // Edges show on triangles that are more than a few pixels across.
    vec3 pixel = fwidth(corner), gap = corner / max(pixel, 1e-9);
    float edge = 1.0 - smoothstep(0.3, 1.1, min(gap.x, min(gap.y, gap.z)));
    light *= 1.0 - 0.3 * edge * (1.0 - smoothstep(0.1, 0.4, max(pixel.x, max(pixel.y, pixel.z))));
  #endif
  #ifdef POINTS
    if (distance(gl_PointCoord, vec2(0.5)) > 0.55) discard;
  #endif
  bool isMarked = shade == ${STATES.lit} || shade == ${STATES.nearest};
  bool isFaint = shade == ${STATES.ignored} || clamp(place, solidMin, solidMax) != place;
  if (isFaint != FAINT) discard;
  light = isMarked ? 0.35 + 0.65 * light : 0.8 * light;
  gl_FragColor = vec4(color * light, FAINT ? (isMarked ? 0.5 : 0.1) : 1.0);
  #include <colorspace_fragment>
}`;

/** Shared by all the materials, as one model is shown at a time. */
export const UNIFORMS = {
  palette: { value: PALETTE.map((color) => new THREE.Color(color)) },
  lamp: { value: new THREE.Vector3() },
  toCamera: { value: new THREE.Vector3() },
  solidMin: { value: new THREE.Vector3() },
  solidMax: { value: new THREE.Vector3() },
  pointSize: { value: 1 },
};

/** @type {Map<string, THREE.ShaderMaterial>} */
const materials = new Map();

/**
 * @param {string} kind Of a piece.
 * @param {boolean} isFaint
 */
export function modelMaterial(kind, isFaint) {
  const key = `${kind} ${isFaint}`;
  const kept =
    materials.get(key) ??
    new THREE.ShaderMaterial({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      uniforms: UNIFORMS,
      defines: { [kind.toUpperCase()]: "", FAINT: String(isFaint) },
      side: THREE.DoubleSide,
      transparent: isFaint,
      depthWrite: !isFaint,
    });
  materials.set(key, kept);
  return kept;
}
