// Draws the warehouse. Its geometry is built once, and an answer only changes the colours.
import * as THREE from "three";
import { SHADES } from "./coverage.js";
import { LOADS, PATCH_SIDE, STEEL, warehousePatches } from "./warehouse.js";

/** @import { Box, Patch } from "./warehouse.js" */

/** By axis. Enough to tell faces apart, and too little to take one shade for another. */
const LIGHT = [0.58, 0.74, 1];
const COLORS = SHADES.map(({ color }) => new THREE.Color(color));
const UNANSWERED = new THREE.Color(0x6b7688);

/**
 * Anticlockwise from the side that it faces, so the walls between it and the viewer are not drawn.
 * @param {Patch} patch
 */
function cornersOf({ center, axis, facing }) {
  return [0, 1, 2, 3].map((corner) => {
    const at = [...center];
    at[(axis + 1) % 3] += (corner % 3 ? facing : -facing) * (PATCH_SIDE / 2);
    at[(axis + 2) % 3] += (corner < 2 ? -1 : 1) * (PATCH_SIDE / 2);
    // Neighbours must share their corners exactly, or the background shows between them.
    return at.map((part) => Math.round(part / PATCH_SIDE) * PATCH_SIDE);
  });
}

function patchMesh() {
  const patches = warehousePatches();
  const positions = new THREE.Float32BufferAttribute(patches.flatMap(cornersOf).flat(), 3);
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", positions)
    .setAttribute("color", positions.clone())
    .setIndex(patches.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner)));
  // The offset lets outlines show on the faces that they lie in.
  const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  return new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ vertexColors: true, ...offset }));
}

/** @param {Box} box */
function boundsOf({ min, max }) {
  return new THREE.Box3().setFromArray([...min, ...max]);
}

function steelMesh() {
  const paint = new THREE.MeshLambertMaterial({ color: 0x1c2330 });
  const steel = new THREE.InstancedMesh(new THREE.BoxGeometry(), paint, STEEL.length);
  STEEL.map(boundsOf).forEach((bounds, i) => {
    const placing = new THREE.Matrix4().scale(bounds.getSize(new THREE.Vector3()));
    steel.setMatrixAt(i, placing.setPosition(bounds.getCenter(new THREE.Vector3())));
  });
  return steel;
}

export class WarehouseDrawing extends THREE.Group {
  patches = patchMesh();

  constructor() {
    super();
    const outlines = LOADS.map((load) => new THREE.Box3Helper(boundsOf(load), 0x10151e));
    this.add(this.patches, steelMesh(), ...outlines);
    this.paint(undefined);
  }

  /** @param {Uint8Array | undefined} shades */
  paint(shades) {
    const colors = this.patches.geometry.getAttribute("color");
    warehousePatches().forEach(({ axis }, i) => {
      const [{ r, g, b }, light] = [shades ? COLORS[shades[i]] : UNANSWERED, LIGHT[axis]];
      for (let corner = 4 * i; corner < 4 * i + 4; corner++) {
        colors.setXYZ(corner, r * light, g * light, b * light);
      }
    });
    colors.needsUpdate = true;
  }
}
