"""Places, azimuths and elevations against PROJ."""

import json
import tempfile
import unittest
from urllib.parse import quote

import daemon
import numpy as np
from daemon import post, saved, store
from pyproj import Transformer

RANDOM = np.random.default_rng(1)
TO_METRES = Transformer.from_crs("EPSG:4979", "EPSG:4978")
EDGES = [(lat, lon, height) for lat in (-90, -1e-9, 0, 89.999999, 90) for lon in (-180, 0, 179.999, 270) for height in (-11e3, 0, 35786e3)]
PLACES = np.vstack([EDGES, RANDOM.uniform([-90, -180, -1e4], [90, 180, 2e6], (200, 3))])
POINTS = np.column_stack(TO_METRES.transform(*PLACES.T))


def setUpModule():
    global folder
    folder = tempfile.TemporaryDirectory()
    daemon.start("--scenes", folder.name)


def tearDownModule():
    daemon.stop()
    folder.cleanup()


def named(place):
    return dict(zip(("lat_deg", "lon_deg", "height"), place))


def sighted(place, azimuth, elevation, distance):
    """The point that is so far from a place in that direction."""
    local = Transformer.from_pipeline("+inv +proj=topocentric +ellps=WGS84 +lat_0={!r} +lon_0={!r} +h_0={!r}".format(*place))
    azimuth, elevation = np.radians([azimuth, elevation])
    level = distance * np.cos(elevation)
    return local.transform(level * np.sin(azimuth), level * np.cos(azimuth), distance * np.sin(elevation))


class Places(unittest.TestCase):
    def test_a_scene_of_places_has_the_coordinates_of_proj(self):
        _, rows = store("places.json", json.dumps({"shapes": [{"point": named(place)} for place in PLACES]}))
        misses = np.linalg.norm(rows - POINTS, axis=1) / np.linalg.norm(POINTS, axis=1)
        self.assertLess(misses.max(), 1.5e-15)

    def test_a_thin_cone_holds_what_proj_puts_at_its_azimuth_and_elevation(self):
        for place, point in zip(PLACES[::3].tolist(), POINTS[::3].tolist()):
            azimuth, elevation = RANDOM.uniform([0, -80], [360, 80])
            axis = {"azimuth_deg": azimuth, "elevation_deg": elevation}
            rows = np.array([sighted(place, azimuth + slip, elevation, 1e7) for slip in (0, 1e-8)])
            # A pole's coordinates have no longitude, so north is not the same there.
            for vertex in [named(place)] + [point] * (abs(place[0]) < 90):
                cone = json.dumps({"vertex": vertex, "axis": axis, "half_angle": 1e-13})
                status, reply, _ = post(f"/v1/bulk/intersect/point-cone?cone={quote(cone)}", saved(rows))
                self.assertEqual((status, reply[-2:]), (200, b"\1\0"), cone)


if __name__ == "__main__":
    unittest.main()
