// Places on the Earth, as well as drawing needs them. Coordinates are Earth-fixed, in metres.
import { MathUtils, Vector3 } from "three";

/** @typedef {number[]} Radii Equatorial and polar. */

export const WGS84 = [6378137, 6356752.314245179];

/**
 * Turns the unit sphere into the body.
 * @param {Radii} radii
 */
export function scaleOf([equatorial, polar]) {
  return new Vector3(equatorial, equatorial, polar);
}

/**
 * @param {number} lon
 * @param {number} lat
 */
function zenithAt(lon, lat) {
  const [around, above] = [lon, lat].map(MathUtils.degToRad);
  const level = Math.cos(above);
  return new Vector3(level * Math.cos(around), level * Math.sin(around), Math.sin(above));
}

/**
 * @param {number[]} position As in GeoJSON: longitude, latitude and perhaps height.
 * @param {Radii} radii
 */
export function pointAt([lon, lat, height = 0], radii = WGS84) {
  const [zenith, scale] = [zenithAt(lon, lat), scaleOf(radii)];
  return zenith.clone().multiply(scale).normalize().multiply(scale).addScaledVector(zenith, height);
}

/**
 * The longitude and latitude of the ground below a point.
 * @param {Vector3} point
 */
export function positionOf({ x, y, z }) {
  const [equatorial, polar] = WGS84;
  const eccentricitySquared = 1 - (polar / equatorial) ** 2;
  let lat = 0;
  // Each round gains two digits.
  for (let round = 0; round < 6; round++) {
    const sine = Math.sin(lat);
    const normalLength = equatorial / Math.sqrt(1 - eccentricitySquared * sine ** 2);
    lat = Math.atan2(z + eccentricitySquared * normalLength * sine, Math.hypot(x, y));
  }
  return [Math.atan2(y, x), lat].map(MathUtils.radToDeg);
}

/**
 * @param {number[]} position
 * @param {number} azimuth In degrees, from north towards east.
 * @param {number} elevation
 */
export function directionAt([lon, lat], azimuth, elevation) {
  const { x: north, y: east, z: up } = zenithAt(azimuth, elevation);
  return zenithAt(lon, lat + 90)
    .multiplyScalar(north)
    .addScaledVector(zenithAt(lon + 90, 0), east)
    .addScaledVector(zenithAt(lon, lat), up);
}
