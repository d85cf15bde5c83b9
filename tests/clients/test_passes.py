"""A day of real orbits, sampled with sgp4, against Skyfield's risings and settings."""

import json
import unittest
from datetime import datetime

import daemon
import numpy as np
from sgp4.api import Satrec
from sgp4.propagation import gstime
from skyfield.api import EarthSatellite, load, wgs84
from skyfield.nutationlib import iau2000b_radians
from skyfield.searchlib import find_discrete

CLOCK = load.timescale(builtin=True)
EARTH_RATE = 7.2921158553e-5

# Published element sets: the International Space Station; and, from the test cases of Vallado and others'
# "Revisiting Spacetrack Report #3", CBERS 2 in a polar orbit and Molniya 2-14 in an eccentric one.
ORBITS = {
    (2019, 12, 10): ("1 25544U 98067A   19343.69339541  .00001764  00000-0  38792-4 0  9991",
                     "2 25544  51.6439 211.2001 0007417  17.6667  85.6398 15.50103472202482"),
    (2006, 6, 27): ("1 28057U 03049A   06177.78615833  .00000060  00000-0  35940-4 0  1836",
                    "2 28057  98.4283 247.6961 0000884  88.1964 271.9322 14.35478080140550"),
    (2006, 6, 26): ("1 08195U 75081A   06176.33215444  .00000099  00000-0  11873-3 0   813",
                    "2 08195  64.1586 279.0717 6877146 264.7651  20.2257  2.00491383225656"),
}
STATIONS = [(48.14, 11.58), (-35.4, 148.98), (64.86, -147.85)]


def setUpModule():
    daemon.start()


def tearDownModule():
    daemon.stop()


def frames_of(day):
    """Times, positions and velocities a minute apart, turned from SGP4's frame to the Earth's."""
    minutes = np.arange(24 * 60 + 1)
    times = CLOCK.utc(*day, 0, minutes)
    midnight = datetime(*day).toordinal() + 1721424.5
    errors, points, velocities = Satrec.twoline2rv(*ORBITS[day]).sgp4_array(np.full(len(minutes), midnight), minutes / 1440)
    assert not errors.any()
    turn = np.exp(-1j * np.array([gstime(time) for time in times.ut1]))
    flat = (points[:, 0] + 1j * points[:, 1]) * turn
    flat_velocity = (velocities[:, 0] + 1j * velocities[:, 1]) * turn - 1j * EARTH_RATE * flat
    in_metres = lambda xy, z: (1000 * np.column_stack([xy.real, xy.imag, z])).tolist()
    return list(zip(times.utc_iso(), in_metres(flat, points[:, 2]), in_metres(flat_velocity, velocities[:, 2])))


def windows(request):
    status, body, _ = daemon.post("/v1/windows", json.dumps(request))
    assert status == 200, body
    return json.loads(body)["windows"]


def risings_and_settings(day, station, elevation):
    """By a search of Skyfield's own elevations. Its find_events can stop ten seconds short, and miss a setting."""
    way = EarthSatellite(*ORBITS[day], ts=CLOCK) - wgs84.latlon(*station)

    def is_up(times):
        times._nutation_angles_radians = iau2000b_radians(times)  # the short series, as in Skyfield's almanac
        return way.at(times).altaz()[0].degrees > elevation

    is_up.step_days = 20 / 86400
    return find_discrete(CLOCK.utc(*day), CLOCK.utc(*day, 24), is_up)


class Passes(unittest.TestCase):
    def assert_passes(self, day, station, elevation, found):
        times, rises = risings_and_settings(day, station, elevation)
        limits = CLOCK.utc(*day, [0, 24]).utc_iso()
        ends = [(name == "start", window[name]) for window in found for name in ("start", "end") if window[name] not in limits]
        self.assertEqual([is_start for is_start, _ in ends], rises.tolist())
        for (_, text), time in zip(ends, times):
            self.assertLess(abs((datetime.fromisoformat(text) - time.utc_datetime()).total_seconds()), 0.05)
        return len(ends)

    def test_a_station_sees_the_satellite_above_its_mask(self):
        for day in ORBITS:
            path, count = [{"t": t, "point": point, "velocity": velocity} for t, point, velocity in frames_of(day)], 0
            for lat, lon in STATIONS:
                cone = {"vertex": {"lat_deg": lat, "lon_deg": lon}, "axis": {"azimuth_deg": 0, "elevation_deg": 90}, "half_angle_deg": 80}
                count += self.assert_passes(day, (lat, lon), 10, windows({"cone": cone, "targets": [{"path": path}]})[0])
            self.assertGreaterEqual(count, 8)

    def test_the_satellite_sees_each_station_above_the_horizon(self):
        for day in ORBITS:
            found = windows({
                "cone": {"half_angle_deg": 89},
                "path": [{"t": t, "vertex": point, "velocity": velocity, "target": [0, 0, 0]} for t, point, velocity in frames_of(day)],
                "targets": [{"lat_deg": lat, "lon_deg": lon} for lat, lon in STATIONS],
                "occluders": [{"ellipsoid": "wgs84"}],
            })
            self.assertGreaterEqual(sum(self.assert_passes(day, station, 0, each) for station, each in zip(STATIONS, found)), 8)


if __name__ == "__main__":
    unittest.main()
