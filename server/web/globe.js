// The Earth, with its coastlines once they have been fetched.
import * as THREE from "three";
import { WGS84, scaleOf } from "./geodesy.js";
import { outlineOf, piecesBetween, ringsOf, unwrapped } from "./ground.js";
import { segments } from "./meshes.js";

/**
 * @import { Radii } from "./geodesy.js"
 * @import { Ring } from "./ground.js"
 */

/** Lines on the ground are made of chords, which must not dip into the ball. */
const SUNK = 0.9988;
const PIXELS_PER_DEGREE = 6;
const [COAST, GRATICULE] = [0x8fb0bd, 0x6db3f7];

/** Lit from the viewer's side, as no time of day is known. */
const SHADERS = {
  vertexShader: `
    varying vec2 place;
    varying float facing;
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      place = uv;
      facing = dot(normalize(normalMatrix * normal), normalize(-seen.xyz));
      gl_Position = projectionMatrix * seen;
    }`,
  fragmentShader: `
    uniform sampler2D land;
    varying vec2 place;
    varying float facing;
    void main() {
      vec3 ground = mix(vec3(0.07, 0.16, 0.28), vec3(0.22, 0.33, 0.36), texture2D(land, place).r);
      float rim = 1.0 - clamp(facing, 0.0, 1.0);
      vec3 haze = vec3(0.16, 0.34, 0.58) * rim * rim * rim;
      gl_FragColor = vec4(ground * (1.0 - 0.5 * rim) + haze, 1.0);
    }`,
};

/** @returns {Promise<Ring[]>} */
async function fetchCoasts() {
  /** @param {string} path */
  const vendored = (path) => new URL(`../vendor/${path}`, import.meta.url).href;
  /** @type {[{default: typeof import("topojson-client").feature}, any]} */
  const [{ default: feature }, atlas] = await Promise.all([
    import(vendored("topojson-client/feature.js")),
    fetch(vendored("land-110m.json")).then((reply) => reply.json()),
  ]);
  return ringsOf(feature(atlas, atlas.objects.land.geometries[0]).geometry).map(unwrapped);
}

/**
 * A map that is white on land.
 * @param {Ring[]} coasts
 */
function landMap(coasts) {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [360 * PIXELS_PER_DEGREE, 180 * PIXELS_PER_DEGREE];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  pen.setTransform(
    PIXELS_PER_DEGREE,
    0,
    0,
    -PIXELS_PER_DEGREE,
    canvas.width / 2,
    canvas.height / 2,
  );
  for (const ring of coasts) {
    const [[first], [last]] = [ring[0], ring[ring.length - 1]];
    // Antarctica's coast goes all the way round.
    const pole = Math.abs(last - first) > 180 ? [last, first].map((lon) => [lon, -90]) : [];
    for (const turn of [-360, 0, 360]) {
      pen.moveTo(first + turn, ring[0][1]);
      [...ring, ...pole].forEach(([lon, lat]) => pen.lineTo(lon + turn, lat));
    }
  }
  pen.fillStyle = "white";
  pen.fill("evenodd");
  const map = new THREE.CanvasTexture(canvas);
  map.generateMipmaps = false;
  map.minFilter = THREE.LinearFilter;
  return map;
}

function graticule() {
  const meridians = [...Array(12).keys()].flatMap((i) =>
    piecesBetween([30 * i, -90], [30 * i, 90], WGS84),
  );
  const parallels = [-60, -30, 0, 30, 60].flatMap((lat) =>
    piecesBetween([-180, lat], [180, lat], WGS84),
  );
  return segments([...meridians, ...parallels], GRATICULE, 0.12);
}

export class Globe extends THREE.Group {
  /** @type {{value: THREE.Texture | null}} */
  #shownMap = { value: null };
  /** @type {THREE.Texture | null} */
  #map = null;
  #coasts = new THREE.Group();

  constructor() {
    super();
    const { x, y, z } = scaleOf(WGS84).multiplyScalar(SUNK);
    const ball = new THREE.SphereGeometry(1, 96, 48).rotateX(Math.PI / 2).scale(x, y, z);
    const paint = new THREE.ShaderMaterial({ ...SHADERS, uniforms: { land: this.#shownMap } });
    this.add(new THREE.Mesh(ball, paint), graticule(), this.#coasts);
  }

  async addCoasts() {
    const coasts = await fetchCoasts();
    this.#coasts.add(segments(outlineOf(coasts, WGS84), COAST, 0.7));
    this.#map = landMap(coasts);
    this.#showLand();
  }

  /** @param {Radii} radii Those of another body make it bare. */
  reshape(radii) {
    this.scale.copy(scaleOf(radii)).divide(scaleOf(WGS84));
    this.#showLand();
  }

  #showLand() {
    this.#coasts.visible = Math.abs(this.scale.x - 1) < 0.01;
    this.#shownMap.value = this.#coasts.visible ? this.#map : null;
  }
}
