// The 10,000 spheres of the spotlight preset.
import * as THREE from "three";
import { COLORS } from "./meshes.js";

export const CROWD_SIZE = 10000;

/** Rows of x, y, z and radius: a sunflower spiral over rolling ground. */
export const CROWD_ROWS = new Float64Array(4 * CROWD_SIZE);
for (let i = 0; i < CROWD_SIZE; i++) {
  const distance = 14 * Math.sqrt(i / CROWD_SIZE);
  const [x, y] = [distance * Math.cos(2.39996 * i), distance * Math.sin(2.39996 * i)];
  CROWD_ROWS.set(
    [x, y, 0.7 * Math.sin(x / 2) * Math.cos(y / 2.5), 0.085 + 0.03 * Math.sin(7 * i)],
    4 * i,
  );
}

export class Crowd extends THREE.InstancedMesh {
  constructor() {
    super(new THREE.IcosahedronGeometry(1, 0), new THREE.MeshLambertMaterial(), CROWD_SIZE);
    const placing = new THREE.Matrix4();
    for (let i = 0; i < CROWD_SIZE; i++) {
      const [x, y, z, radius] = CROWD_ROWS.subarray(4 * i, 4 * i + 4);
      this.setMatrixAt(i, placing.makeScale(radius, radius, radius).setPosition(x, y, z));
    }
    this.light(new Uint8Array(CROWD_SIZE));
  }

  /** @param {Uint8Array} hits */
  light(hits) {
    const shades = [new THREE.Color(0x3b4a63), new THREE.Color(COLORS.hit)];
    hits.forEach((hit, i) => this.setColorAt(i, shades[hit]));
    if (this.instanceColor) {
      this.instanceColor.needsUpdate = true;
    }
  }
}
