"""The daemon as Python users meet it: files that NumPy writes and reads, and http.client."""

import bz2
import io
import json
import lzma
import unittest

import daemon
import numpy as np
from daemon import CONE, bulk, bulk_path, post, saved


def setUpModule():
    daemon.start("--max-body", "64K", "--max-bulk-body", "20M", "--max-memory", "16M")


def tearDownModule():
    daemon.stop()


def pair(query, shape, value):
    return json.loads(post(f"/v1/{query}/{shape}-cone", json.dumps({"cone": CONE, shape: value}))[1])


class NumPyFiles(unittest.TestCase):
    def test_every_dtype_order_and_version_gives_the_pair_querys_answer(self):
        random = np.random.default_rng(1)
        for kind in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split():
            spheres = random.uniform([0 if "u" in kind else -40] * 3 + [0], [40] * 3 + [5], (700, 4))
            exact = spheres.astype(kind).astype("f8")
            wanted = bulk("distance/sphere", exact)
            for row, distance in zip(exact[:5].tolist(), wanted):
                answer = pair("distance", "sphere", {"center": row[:3], "radius": row[3]})
                self.assertEqual(answer["distance"], distance)
            self.assertTrue(0.02 < np.mean(wanted == 0) < 0.98)
            for order, endian, version in zip("CFCF", "<<>>", [(1, 0), (2, 0), (3, 0), None]):
                with self.subTest(kind=kind, order=order, endian=endian):
                    got = bulk("distance/sphere", exact.astype(endian + kind, order), version=version)
                    np.testing.assert_array_equal(got, wanted)

    def test_raw_float32_is_widened_exactly(self):
        points = np.random.default_rng(2).uniform(-40, 40, (5000, 3)).astype("<f4")
        body = post(bulk_path("distance/point", "&dtype=float32"), points.tobytes())[1]
        np.testing.assert_array_equal(np.frombuffer(body), bulk("distance/point", points.astype("f8")))

    def test_a_yes_or_no_is_a_mask(self):
        points = np.array([[0, 0, 1], [0, 0, -1], [1, 0, 2]])
        for query in ("intersect", "contains"):
            mask = bulk(f"{query}/point", points)
            self.assertEqual((mask.dtype, mask.tolist()), (bool, [True, False, True]))

    def test_crossings_have_two_columns(self):
        rays = np.array([[0, 0, -1, 0, 0, 1], [0, 0, -1, 0, 0, -1]], order="F")
        np.testing.assert_array_equal(bulk("intersect/ray", rays), [[1, 31], [np.nan, np.nan]])

    def test_no_rows_and_one_row(self):
        self.assertEqual(bulk("distance/box", np.zeros((0, 15))).shape, (0,))
        self.assertEqual(bulk("distance/point", np.array([0, 0, -2])).tolist(), [2])

    def test_bad_rows_are_named_or_skipped(self):
        points = np.array([[0, 0, -2], [np.nan, 0, 0], [0, 0, np.inf]], "f2", order="F")
        status, body, _ = post(bulk_path("distance/point"), saved(points))
        self.assertEqual((status, json.loads(body)["row"]), (422, 1))
        _, body, headers = post(bulk_path("distance/point", "&on_invalid=skip"), saved(points))
        np.testing.assert_array_equal(np.load(io.BytesIO(body)), [2, np.nan, np.nan])
        self.assertEqual(headers["Invalid-Rows"], "2")

    def test_wrong_files_are_named(self):
        archive = io.BytesIO()
        np.savez(archive, np.zeros((2, 4)))
        for body, cause in [
            (saved(np.zeros((9, 3))), "takes 4 columns"),
            (saved(np.zeros((4, 9))), "transposing"),
            (saved(np.zeros((2, 2, 4))), "shape (2, 2, 4)"),
            (saved(np.zeros((9, 4)))[:-32], "truncated"),
            (saved(np.zeros((9, 4), complex)), "dtype '<c16'"),
            (saved(np.zeros((9, 4), object)), "dtype '|O'"),
            (saved(np.zeros(9, "f8,f8,f8")), "has 3 columns"),
            (archive.getvalue(), ".npz"),
            (lzma.compress(bytes(32)), "xz"),
            (bz2.compress(bytes(32)), "bzip2"),
        ]:
            status, reply, _ = post(bulk_path("distance/sphere"), body)
            self.assertEqual(status, 400)
            self.assertIn(cause, json.loads(reply)["detail"])


class Refusals(unittest.TestCase):
    """http.client reads nothing until it has sent everything, so an early close would lose them."""

    def test_they_arrive_after_a_large_upload(self):
        piece = bytes(3 << 18)
        column_major = saved(np.zeros((600_000, 3), order="F"))
        for path, pieces, status, cause in [
            ("/v1/batch", [piece] * 60, 413, "--max-body"),
            (bulk_path("intersect/point"), [piece] * 60, 413, "--max-bulk-body"),
            (bulk_path("distance/point"), [column_major], 413, "--max-memory"),
            (bulk_path("distance/line"), [piece] * 20, 404, "Queries for line"),
            (bulk_path("intersect/line"), [piece] * 20, 422, "Row 0 "),
        ]:
            for body in (b"".join(pieces), iter(pieces)):
                with self.subTest(cause=cause, chunked=not isinstance(body, bytes)):
                    got, reply, _ = post(path, body)
                    self.assertEqual(got, status)
                    self.assertIn(cause, json.loads(reply)["detail"])


if __name__ == "__main__":
    unittest.main()
