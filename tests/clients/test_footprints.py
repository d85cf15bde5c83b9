"""Footprints as GIS tools read them, held to PROJ, GeographicLib, closed forms and /v1/visible."""

import json
import math
import unittest
from pathlib import Path

import daemon
import numpy as np
from geographiclib.geodesic import Geodesic
from pyproj import Geod, Transformer
from shapely.geometry import Point, shape
from shapely.prepared import prep
from shapely.validation import explain_validity

A, B = 6378137.0, 6356752.314245179
GEOD = Geod(ellps="WGS84")
TO_XYZ = Transformer.from_crs(4979, 4978, always_xy=True)
TO_MAP = Transformer.from_crs(4978, 4979, always_xy=True)
APERTURES = ("round", "rectangle", "ellipse")


def setUpModule():
    daemon.start("--max-hits", "40000")


def tearDownModule():
    daemon.stop()


def ask(path, **body):
    status, reply, _ = daemon.post(path, json.dumps(body))
    assert status == 200, reply
    return json.loads(reply)


def footprint(cone, **more):
    return ask("/v1/footprint", cone=cone, **more)


def sensor(aperture, lat, lon, height, half_angle, tilt=0, azimuth=0, **more):
    cone = {
        "vertex": {"lat_deg": lat, "lon_deg": lon, "height": height},
        "axis": {"azimuth_deg": azimuth, "elevation_deg": tilt - 90},
    }
    if aperture == "round":
        return cone | {"half_angle_deg": half_angle} | more
    field = {"horizontal_fov_deg": 2 * half_angle, "vertical_fov_deg": 1.4 * half_angle}
    return cone | field | {"aperture": aperture, "up": {"azimuth_deg": azimuth + 20, "elevation_deg": tilt}} | more


def rings_of(feature):
    geometry = feature["geometry"]
    polygons = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    assert all(len(polygon) == 1 for polygon in polygons)
    return [np.array(polygon[0], float) for polygon in polygons]


def edges_of(feature):
    """Starts and ends, without the edges along the map's border."""
    starts = np.concatenate([ring[:-1] for ring in rings_of(feature)])
    ends = np.concatenate([ring[1:] for ring in rings_of(feature)])
    is_border = ((np.abs(starts) == [180, 90]) & (starts == ends)).any(axis=1)
    return starts[~is_border], ends[~is_border]


def ground(places):
    return np.array(TO_XYZ.transform(places[:, 0], places[:, 1], np.zeros(len(places)))).T


def along_edges(feature, shares):
    starts, ends = edges_of(feature)
    return (starts[:, None] + np.array(shares)[:, None] * (ends - starts)[:, None]).reshape(-1, 2)


def seen(cone, places):
    # A millimetre up, so that the ground does not hide what is on it.
    targets = np.array(TO_XYZ.transform(places[:, 0], places[:, 1], np.full(len(places), 1e-3))).T
    hits = ask("/v1/visible", cones=[cone], targets=targets.tolist(), occluders=[{"ellipsoid": "wgs84"}], clearance=0)
    return np.isin(np.arange(len(places)), hits["hits"][0])


def distances_to_outline(feature, places):
    """In space, to the nearest of many short chords along the drawn edges."""
    line = ground(along_edges(feature, np.linspace(0, 1, 9))).reshape(-1, 9, 3)
    starts, steps = line[:, :-1].reshape(-1, 3), np.diff(line, axis=1).reshape(-1, 3)
    squares = np.maximum((steps * steps).sum(axis=1), 1e-30)
    distances = []
    for point in ground(places):
        shares = np.clip(((point - starts) * steps).sum(axis=1) / squares, 0, 1)
        distances.append(np.linalg.norm(starts + shares[:, None] * steps - point, axis=1).min())
    return np.array(distances)


def cap_area(radius, distance, half_angle):
    """Of a cone that looks straight down at a sphere; written so that a small one keeps its digits."""
    sine, cosine = math.sin(half_angle), math.cos(half_angle)
    power = (distance - radius) * (distance + radius)
    slant = power / (distance * cosine + math.sqrt(radius**2 - (distance * sine) ** 2))
    return 4 * math.pi * (radius * math.sin(math.asin(slant * sine / radius) / 2)) ** 2


# Each has what follows the aperture in sensor(), more members, the pieces, the limb and the pole.
CASES = {
    "plain": ((48, 11, 7e5, 20, 25, 70), {}, 1, "none", 0),
    "north pole": ((88, 30, 7e5, 40), {}, 1, "none", 90),
    "south pole": ((-88, -100, 7e5, 40), {}, 1, "none", -90),
    "right over the pole": ((90, 0, 7e5, 30), {}, 1, "none", 90),
    "antimeridian": ((-17, 179, 7e5, 30, 10, 80), {}, 2, "none", 0),
    "right over the antimeridian": ((0, 180, 7e5, 30), {}, 2, "none", 0),
    "pole and antimeridian": ((84, -179, 9e5, 55), {}, 1, None, 90),
    "limb": ((10, 20, 7e5, 15, 70, 45), {}, 1, "partial", 0),
    "limb and antimeridian": ((40, 170, 7e5, 25, 60, 90), {}, 2, "partial", 0),
    "range": ((-35, 140, 7e5, 25, 40, 200), {"range": 1e6}, 1, "none", 0),
    "range alone": ((60, 5, 7e5, 80), {"range": 9e5}, 1, "none", 0),
    "range and limb": ((45, 5, 7e5, 85), {"range": 3.07e6}, 1, "partial", 0),
    "geostationary spot": ((0, -75, 35786e3, 1, 6, 10), {}, 1, "none", 0),
    "geostationary disc": ((0, 140, 35786e3, 20), {}, 2, "whole", 0),
    "a few metres": ((52, 4, 7e5, 2e-4, 30, 100), {}, 1, "none", 0),
    "a few metres on the antimeridian": ((65, 180, 7e5, 2e-4), {}, 2, "none", 0),
    "a few metres round the pole": ((-90, 0, 7e5, 2e-4), {}, 1, "none", -90),
    "from a mast": ((35, 139, 30, 30, 75, 300), {}, 1, "partial", 0),
}


class Footprints(unittest.TestCase):
    def each_case(self):
        for name, (place, more, *expected) in CASES.items():
            for aperture in APERTURES:
                yield f"{name}, {aperture}", sensor(aperture, *place, **more), expected

    def assert_valid(self, feature):
        region = shape(feature["geometry"])
        self.assertTrue(region.is_valid, explain_validity(region))
        for polygon in getattr(region, "geoms", [region]):
            self.assertTrue(polygon.exterior.is_ccw)
        for ring in rings_of(feature):
            self.assertEqual(ring[0].tolist(), ring[-1].tolist())
            self.assertTrue((np.abs(ring) <= [180, 90]).all())

    def assert_near(self, found, expected, share):
        self.assertLess(abs(found / expected - 1), share, (found, expected))

    def test_shapely_reads_each_as_valid_and_anticlockwise(self):
        for name, cone, (pieces, limb, pole) in self.each_case():
            for more in ({}, {"tolerance": 1e7}):
                with self.subTest(name, **more):
                    feature = footprint(cone, **more)
                    self.assert_valid(feature)
                    rings = rings_of(feature)
                    self.assertEqual(feature["geometry"]["type"], "Polygon" if pieces == 1 else "MultiPolygon")
                    self.assertEqual(len(rings), pieces)
                    self.assertIn(limb, (feature["properties"]["limb"], None))
                    at_poles = {tuple(point) for ring in rings for point in ring if abs(point[1]) == 90}
                    self.assertEqual(at_poles, {(180, pole), (-180, pole)} if pole else set())

    def test_areas_agree_with_geographiclib(self):
        # PROJ's geodesics are GeographicLib's. Short ones follow the drawn edges.
        for name, cone, _ in self.each_case():
            area = footprint(cone)["properties"]["area"]
            if area < 1e4:  # GeographicLib is only good to 0.1 square metres
                continue
            with self.subTest(name):
                drawn = 0
                for ring in rings_of(footprint(cone, tolerance=1e-6 * math.sqrt(area))):
                    steps = np.cumsum([0, *np.ceil(np.abs(np.diff(ring[:, 0])) * 50 + 0.5)])
                    dense = [np.interp(np.arange(steps[-1]), steps, column) for column in ring.T]
                    drawn += GEOD.polygon_area_perimeter(*dense)[0]
                self.assert_near(drawn, area, 1e-5)

    def test_an_area_to_nine_digits_by_geographiclib(self):
        # Rays cast here, and polygons of geodesics whose error in 1 / n^2 is extrapolated away.
        vertex, axis = np.array([4e6, 1e6, 5.9e6]), np.array([-2.0, 1.0, -4.0]) / math.sqrt(21)
        across = np.cross(axis, [0, 0, 1]) / np.linalg.norm(np.cross(axis, [0, 0, 1]))

        def by_geodesics(count):
            turns = np.arange(count)[:, None] * 2 * math.pi / count
            rays = axis + math.tan(math.radians(25)) * (np.cos(turns) * across + np.sin(turns) * np.cross(axis, across))
            start, steps = vertex / [A, A, B], rays / [A, A, B]
            half, square = steps @ start, (steps * steps).sum(axis=1)
            reach = (-half - np.sqrt(half * half - square * (start @ start - 1))) / square
            polygon = Geodesic.WGS84.Polygon()
            for lon, lat, _ in zip(*TO_MAP.transform(*(vertex + reach[:, None] * rays).T)):
                polygon.AddPoint(lat, lon)
            return abs(polygon.Compute()[2])

        coarse, middle, fine = map(by_geodesics, (100, 200, 400))
        cone = {"vertex": vertex.tolist(), "axis": axis.tolist(), "half_angle_deg": 25}
        self.assert_near(footprint(cone)["properties"]["area"], (64 * fine - 20 * middle + coarse) / 45, 1e-10)

    def test_areas_of_caps_on_a_sphere(self):
        for distance, half_angle in ((7e6, 0.5), (7e6, 2e-6), (42164e3, 0.1), (42164e3, 3e-8), (A + 2, 0.7)):
            for vertex in ([distance, 0, 0], [0, 0, -distance], [0.6 * distance, 0, 0.8 * distance]):
                if distance > 1.01 * A or vertex.count(0) == 2:
                    cone = {"vertex": vertex, "target": [0, 0, 0], "half_angle": half_angle}
                    area = footprint(cone, radii=[A, A])["properties"]["area"]
                    self.assert_near(area, cap_area(A, distance, half_angle), 1e-11)

    def test_areas_cut_by_the_limb_and_the_range_on_a_sphere(self):
        cone = {"vertex": [3e6, -4e6, 12e6], "target": [0, 0, 0], "half_angle_deg": 60}
        whole = footprint(cone, radii=[A, A])["properties"]
        self.assertEqual(whole["limb"], "whole")
        self.assert_near(whole["area"], 2 * math.pi * A * A * (1 - A / 13e6), 1e-11)
        ranged = footprint(cone | {"range": 8e6}, radii=[A, A])["properties"]
        self.assert_near(ranged["area"], math.pi * A / 13e6 * (8e6**2 - (13e6 - A) ** 2), 1e-11)
        # One face of this rectangle goes through the centre, so it takes half.
        half = {"vertex": [13e6, 0, 0], "axis": [-1, 1, 0], "up": [0, 0, 1], "horizontal_fov_deg": 90, "vertical_fov_deg": 120}
        self.assert_near(footprint(half, radii=[A, A])["properties"]["area"], whole["area"] / 2, 1e-11)

    def test_areas_of_polar_caps_on_other_bodies(self):
        for a, b in ((A, B), (10, 1), (3, 2), (2, 3), (1, 10)):
            cone = {"vertex": [0, 0, 3 * b], "axis": [0, 0, -1], "half_angle_deg": 89}
            k = (a / b) ** 2 - 1
            arc = math.asinh if k > 0 else math.asin

            def zone(z):
                return math.pi * a * b * (z * math.sqrt(1 + k * z * z) + arc(math.sqrt(abs(k)) * z) / math.sqrt(abs(k)))

            feature = footprint(cone, radii=[a, b])
            self.assert_valid(feature)
            self.assert_near(feature["properties"]["area"], zone(1) - zone(1 / 3), 1e-11)
            self.assertAlmostEqual(rings_of(feature)[0][:, 1].min(), math.degrees(math.atan(a / b / math.sqrt(8))), 11)

    def test_areas_whose_coarse_sums_agree_by_chance(self):
        # Each area is an integral over the ground in 40 digits.
        for case in json.loads((Path(__file__).parent.parent / "data/hard_areas.json").read_text()):
            with self.subTest(area=case["area"]):
                self.assert_near(footprint(**case["request"])["properties"]["area"], case["area"], 1e-9)

    def test_vallados_example(self):
        radius, tilt = 6378136.6, math.radians(40)
        cone = {"vertex": [radius + 8e5, 0, 0], "axis": [-math.cos(tilt), math.sin(tilt), 0], "full_angle_deg": 25}
        west, _, east, _ = shape(footprint(cone, radii=[radius, radius], tolerance=0.1)["geometry"]).bounds
        self.assertAlmostEqual(west, 3.80977, delta=2e-5)
        self.assertAlmostEqual(east, 10.73517, delta=2e-5)

    def test_the_polygon_holds_what_visible_sees(self):
        random = np.random.default_rng(1)
        for name, cone, _ in self.each_case():
            with self.subTest(name):
                feature = footprint(cone)
                size = math.sqrt(feature["properties"]["area"])
                # From well inside the tolerance to the footprint's own size away from its outline.
                lon, lat = random.choice(along_edges(feature, [0, 0.5]), 150).T
                moved = GEOD.fwd(lon, lat, random.uniform(0, 360, 150), size * 10 ** random.uniform(-3.3, 0, 150))
                places = np.array(moved[:2]).T
                region = prep(shape(feature["geometry"]))
                is_inside = np.array([region.intersects(Point(*place)) for place in places])
                self.assertTrue(20 < is_inside.sum() < 130)
                # What is a millimetre up is seen 113 m beyond the limb.
                slack = 0.002 if feature["properties"]["limb"] == "none" else 114
                disputed = places[is_inside != seen(cone, places)]
                self.assertLessEqual(distances_to_outline(feature, disputed).max(initial=0), size / 1000 + slack)

    def test_edges_keep_the_tolerance_also_beside_a_pole(self):
        # On a sphere, the true outline is a circle about the point below.
        radius = math.asin(7e6 / A * math.sin(0.5)) - 0.5
        for beyond_pole in (-1e6, -1e4, -100, -1, -1e-6, 0, 1e-6, 1, 100, 1e4):
            for tolerance in (1000, 1):
                with self.subTest(beyond_pole=beyond_pole, tolerance=tolerance):
                    lat = math.pi / 2 - radius + beyond_pole / A
                    below = np.array([-0.6 * math.cos(lat), 0.8 * math.cos(lat), math.sin(lat)])
                    cone = {"vertex": (7e6 * below).tolist(), "target": [0, 0, 0], "half_angle": 0.5}
                    feature = footprint(cone, radii=[A, A], tolerance=tolerance)
                    self.assert_valid(feature)
                    lons, lats = np.radians(along_edges(feature, np.linspace(0, 1, 17))).T
                    points = np.array([np.cos(lats) * np.cos(lons), np.cos(lats) * np.sin(lons), np.sin(lats)]).T
                    strays = A * np.abs(2 * np.arcsin(np.linalg.norm(points - below, axis=1) / 2) - radius)
                    self.assertLessEqual(strays.max(), tolerance)
                    self.assertGreater(strays.max(), tolerance / 4)

    def test_the_antimeridian_can_cut_more_than_two_pieces(self):
        # A thin strip that bows across it and back.
        cone = {"vertex": {"lat_deg": 0, "lon_deg": 170, "height": 2e6}, "target": {"lat_deg": 0, "lon_deg": 179.5}}
        cone |= {"up": [0, 0, 1], "horizontal_fov_deg": 0.2, "vertical_fov_deg": 80}
        feature = footprint(cone)
        self.assert_valid(feature)
        self.assertEqual(len(rings_of(feature)), 3)

    def test_many_cones_give_a_collection_in_order(self):
        cones = [cone for _, cone, _ in self.each_case()] * 2 + [sensor("round", 0, 0, 7e5, 20, 180)]
        collection = ask("/v1/footprint", cones=cones)
        self.assertEqual(collection, {"type": "FeatureCollection", "features": [footprint(cone) for cone in cones]})
        nothing = {"type": "Feature", "geometry": None, "properties": {"area": 0, "limb": "none"}}
        self.assertEqual(collection["features"][-1], nothing)
        self.assertEqual(ask("/v1/footprint", cones=[])["features"], [])

    def test_bad_input_is_refused_by_name(self):
        good = sensor("round", 10, 20, 7e5, 20)
        ends = {"start": [7e6, 0, 0], "end": [0, 0, 0], "start_radius": 0, "end_radius": 1e5}
        for body, status, pointer, phrase in (
            ({}, 422, "/cone", "or cones"),
            ({"cone": good, "cones": [good]}, 422, "/cones", "cannot go with cone"),
            ({"cone": good, "tolerence": 1}, 422, "/tolerence", "tolerance"),
            ({"cone": sensor("round", 10, 20, 0, 20)}, 422, "/cone", "on or inside"),
            ({"cones": [good, sensor("ellipse", 10, 20, -5, 20)]}, 422, "/cones/1", "on or inside"),
            ({"cone": {"vertex": [0, 0, 0], "axis": [0, 0, 1], "half_angle": 1}}, 422, "/cone", "on or inside"),
            ({"cone": {"vertex": [1e50, 0, 0], "axis": [-1, 0, 0], "half_angle": 1}}, 422, "/cone", "1e6 radii"),
            ({"cone": good | {"half_angle_deg": 90}}, 422, "/cone", "wide"),
            ({"cone": good | {"min_range": 5}}, 422, "/cone", "min_range"),
            ({"cone": good | {"max_height": 1e6}}, 422, "/cone", "flat cap"),
            ({"cone": good | {"min_height": 1, "range": 1e6}}, 422, "/cone", "flat cap"),
            ({"cone": ends}, 422, "/cone", "by its ends"),
            ({"cone": good, "tolerance": 0}, 422, "/tolerance", "above 0"),
            ({"cone": good, "tolerance": -1}, 422, "/tolerance", "above 0"),
            ({"cone": good, "tolerance": "1"}, 422, "/tolerance", "number"),
            ({"cones": [good], "tolerance": 1e-9}, 422, "/tolerance", "at least"),
            ({"cone": good, "tolerance": 1e-6}, 422, "/cone", "100000 points"),
            ({"cone": good, "radii": [1, 2, 3]}, 422, "/radii", "[equatorial, polar]"),
            ({"cone": good, "radii": 6e6}, 422, "/radii", "array"),
            ({"cone": good, "radii": [6e6, 0]}, 422, "/radii/1", "above 0"),
            ({"cone": good, "radii": [6e6, 5e5]}, 422, "/radii", "10 times"),
            ({"cone": good, "tolerance": 5e-4}, 413, "", "--max-hits"),
            ({"cones": [good] * 100, "tolerance": 0.1}, 413, "", "--max-hits"),
        ):
            with self.subTest(phrase=phrase):
                found, reply, _ = daemon.post("/v1/footprint", json.dumps(body))
                problem = json.loads(reply)
                self.assertEqual((found, problem["pointer"]), (status, pointer), problem)
                self.assertIn(phrase, problem["detail"])


if __name__ == "__main__":
    unittest.main()
