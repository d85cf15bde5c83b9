// A model's rows as a few large geometries. Floats are too coarse for coordinates in the millions,
// so all are measured from the middle of the bounds, in units of the model's size.
import * as THREE from "three";
import { COLUMNS, sizeOf } from "./model.js";

/**
 * @import { Model } from "./model.js"
 *
 * @typedef {object} Piece
 * @property {"triangles" | "lines" | "points" | "solids"} kind
 * @property {THREE.BufferGeometry} geometry
 * @property {number} each Vertices or instances for each shape.
 * @property {THREE.InstancedBufferAttribute} [placings] Of solids.
 */

/** How far lines and rays are drawn, in sizes of the model. */
const ENDLESS = 3;
const Y = new THREE.Vector3(0, 1, 0);

/** Reads the parts of a row, in the drawing's units. */
class RowReader {
  index = 0;

  /**
   * @param {Model} model
   * @param {Float64Array} rows
   */
  constructor(model, rows) {
    this.rows = rows;
    this.count = model.count;
    this.columns = COLUMNS[model.shape];
    this.middle = model.bounds.getCenter(new THREE.Vector3());
    this.size = sizeOf(model);
  }

  /** @param {number} column */
  vector(column) {
    return new THREE.Vector3().fromArray(this.rows, this.index * this.columns + column);
  }

  /** @param {number} column */
  point(column) {
    return this.vector(column).sub(this.middle).divideScalar(this.size);
  }

  /** @param {number} column */
  length(column) {
    // A ball of no radius would vanish.
    return Math.max(this.rows[this.index * this.columns + column] / this.size, 1e-4);
  }
}

/**
 * @param {RowReader} row
 * @param {Piece["kind"]} kind
 * @param {number} each
 * @param {(corner: number) => THREE.Vector3} cornerOf
 * @returns {Piece}
 */
function listed(row, kind, each, cornerOf = (corner) => row.point(3 * corner)) {
  const positions = new Float32Array(3 * each * row.count);
  for (row.index = 0; row.index < row.count; row.index++) {
    for (let corner = 0; corner < each; corner++) {
      cornerOf(corner).toArray(positions, 3 * (each * row.index + corner));
    }
  }
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute("position", new THREE.BufferAttribute(positions, 3));
  return { kind, geometry, each };
}

/**
 * @param {RowReader} row
 * @param {THREE.BufferGeometry} geometry
 * @param {(placing: THREE.Matrix4) => THREE.Matrix4} place
 * @returns {Piece}
 */
function repeated(row, geometry, place) {
  const [matrices, placing] = [new Float32Array(16 * row.count), new THREE.Matrix4()];
  for (row.index = 0; row.index < row.count; row.index++) {
    place(placing).toArray(matrices, 16 * row.index);
  }
  const placings = new THREE.InstancedBufferAttribute(matrices, 16);
  return { kind: "solids", geometry, each: 1, placings };
}

/**
 * @param {RowReader} row
 * @param {number} center The columns of the centre and of the radius.
 * @param {number} radius
 */
function balls(row, center, radius) {
  const detail = [50000, 5000, 1000, 200].filter((most) => row.count <= most).length;
  return repeated(row, new THREE.IcosahedronGeometry(1, detail), (placing) => {
    const scale = row.length(radius);
    return placing.makeScale(scale, scale, scale).setPosition(row.point(center));
  });
}

/** @param {RowReader} row */
function tubes(row) {
  const tube = new THREE.CylinderGeometry(1, 1, 1, row.count > 5000 ? 6 : 16, 1, true);
  return repeated(row, tube.translate(0, 0.5, 0), (placing) => {
    const span = row.point(3).sub(row.point(0));
    const scale = new THREE.Vector3(row.length(6), span.length(), row.length(6));
    const turn = new THREE.Quaternion().setFromUnitVectors(Y, span.normalize());
    return placing.compose(row.point(0), turn, scale);
  });
}

/** @param {RowReader} row */
function boxes(row) {
  return repeated(row, new THREE.BoxGeometry(2, 2, 2), (placing) => {
    const [x, y, z] = [0, 1, 2].map((i) => row.vector(3 + 3 * i).setLength(row.length(12 + i)));
    return placing.makeBasis(x, y, z).setPosition(row.point(0));
  });
}

/**
 * @param {RowReader} row
 * @param {number} from
 */
function endless(row, from) {
  return listed(row, "lines", 2, (end) =>
    row.point(0).add(row.vector(3).setLength(end ? ENDLESS : from)),
  );
}

/** @type {Record<string, (row: RowReader) => Piece[]>} */
const MAKERS = {
  point: (row) => [listed(row, "points", 1)],
  segment: (row) => [listed(row, "lines", 2)],
  triangle: (row) => [listed(row, "triangles", 3)],
  ray: (row) => [endless(row, 0)],
  line: (row) => [endless(row, -ENDLESS)],
  sphere: (row) => [balls(row, 0, 3)],
  capsule: (row) => [tubes(row), balls(row, 0, 6), balls(row, 3, 6)],
  box: (row) => [boxes(row)],
};

/** @param {Model} model */
export function piecesOf(model) {
  return model.rows ? MAKERS[model.shape](new RowReader(model, model.rows)) : [];
}
