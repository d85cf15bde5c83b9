"""Tables as Python's csv module and NumPy write them, in bulk and as scenes."""

import csv
import gzip
import io
import itertools
import json
import tempfile
import unittest

import daemon
import numpy as np
from daemon import bulk, bulk_path, post, saved, send, store

RANDOM = np.random.default_rng(1)
SPHERES = RANDOM.uniform([-40, -40, -40, 0], [40, 40, 40, 5], (300, 4))
TRIANGLES = RANDOM.uniform(-40, 40, (300, 3, 3))


def setUpModule():
    global folder
    folder = tempfile.TemporaryDirectory()
    daemon.start("--scenes", folder.name, "--max-bulk-body", "1M", "--max-scene-size", "1M")


def tearDownModule():
    daemon.stop()
    folder.cleanup()


def written(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


def answers(operation, body, more=""):
    status, reply, headers = post(bulk_path(operation, more), body)
    assert (status, headers["Content-Type"]) == (200, "text/csv"), reply
    return list(csv.DictReader(io.StringIO(reply.decode())))


class Text(unittest.TestCase):
    def expect_spheres(self, body, first_line):
        rows = answers("distance/sphere", body)
        self.assertEqual([int(row["line"]) for row in rows], list(range(first_line, first_line + len(SPHERES))))
        self.assertEqual([float(row["distance"]) for row in rows], bulk("distance/sphere", SPHERES).tolist())
        np.testing.assert_array_equal(store("cells.sphere.csv", body)[1], SPHERES)

    def test_the_csv_module_in_every_dialect_and_encoding(self):
        header = ["Größe", "Radius", "Z (m)", "X (m)", "Y (m)"]
        rows = [[f'a "{i}"; b, c', r, z, x, y] for i, (x, y, z, r) in enumerate(SPHERES.tolist())]
        for delimiter, quoting, encoding in itertools.product(
            ",;\t ",
            (csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC),
            ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"),
        ):
            with self.subTest(delimiter=delimiter, quoting=quoting, encoding=encoding):
                self.expect_spheres(written([header, *rows], delimiter=delimiter, quoting=quoting).encode(encoding), 2)

    def test_a_spreadsheet_with_decimal_commas(self):
        rows = [[str(number).replace(".", ",") for number in row] for row in SPHERES.tolist()]
        top = [["Zellen März", "", "", ""], [""] * 4, ["x", "y", "z", "r"]]
        self.expect_spheres(written([*top, *rows, [""] * 4], delimiter=";").encode("cp1252"), 4)

    def test_savetxt(self):
        for delimiter, header in itertools.product(" ,\t", ("", "x y z r")):
            with self.subTest(delimiter=delimiter, header=header):
                file = io.BytesIO()
                np.savetxt(file, SPHERES, delimiter=delimiter, header=header)
                self.expect_spheres(file.getvalue(), 2 if header else 1)
                self.expect_spheres(gzip.compress(file.getvalue()), 2 if header else 1)

    def test_yes_and_no(self):
        rows = answers("intersect/point", written([[7, 0, 0, 2], [8, 0, 0, -2]]), "&columns=1,2,3")
        self.assertEqual(rows, [{"line": "1", "intersects": "1"}, {"line": "2", "intersects": "0"}])

    def test_a_bad_cell_has_its_line_and_column(self):
        body = written([["x", "y", "z"], [1, 2, 3], [1, "n/a", 3]])
        for status, reply, _ in (post(bulk_path("distance/point"), body), send("PUT", "/v1/scenes/bad.csv", body)):
            problem = json.loads(reply)
            self.assertEqual((status, problem["line"], problem["column"]), (422, 3, 2))
        self.assertEqual(send("GET", "/v1/scenes/bad.csv")[0], 404)

    def test_limits_apply_to_the_unpacked_bytes(self):
        body = gzip.compress(b"1,2,3\n" * 200_000)
        for (status, reply, _), flag in [
            (post(bulk_path("intersect/point"), body), "--max-bulk-body"),
            (send("POST", bulk_path("intersect/point"), body, {"Content-Encoding": "gzip"}), "--max-bulk-body"),
            (send("PUT", "/v1/scenes/large.csv.gz", body), "--max-scene-size"),
        ]:
            self.assertEqual(status, 413)
            self.assertIn(flag, json.loads(reply)["detail"])


class Arrays(unittest.TestCase):
    def expect_rows(self, shape, array, rows):
        np.testing.assert_array_equal(bulk(f"distance/{shape}", array), bulk(f"distance/{shape}", rows))
        description, stored = store(f"array.{shape}.npy.gz", gzip.compress(saved(array)))
        self.assertEqual(description["shape"], shape)
        np.testing.assert_array_equal(stored, rows)

    def test_triangles_and_segments_by_their_corners(self):
        for dtype, order in itertools.product(("<f8", ">f8"), "CF"):
            with self.subTest(dtype=dtype, order=order):
                self.expect_rows("triangle", TRIANGLES.astype(dtype, order), TRIANGLES.reshape(-1, 9))
                self.expect_rows("segment", TRIANGLES[:, :2].astype(dtype, order), TRIANGLES[:, :2].reshape(-1, 6))

    def test_named_columns(self):
        for align in (False, True):
            fields = [("tag", "S3"), ("Radius", ">f8"), ("id", "<u2"), ("z", "<f8"), ("y", ">f8"), ("x", "<f8")]
            array = np.zeros(len(SPHERES), np.dtype(fields, align=align))
            array["x"], array["y"], array["z"], array["Radius"] = SPHERES.T
            self.expect_rows("sphere", array, SPHERES)
            self.assertEqual(store("named.npy", saved(array))[0]["shape"], "sphere")
            picked = bulk("distance/point", array, "&columns=z,y,x")
            np.testing.assert_array_equal(picked, bulk("distance/point", SPHERES[:, 2::-1]))

    def test_a_field_that_is_a_vector(self):
        array = np.zeros(len(SPHERES), [("r", "f8"), ("center", "f8", 3)])
        array["center"], array["r"] = SPHERES[:, :3], SPHERES[:, 3]
        self.expect_rows("sphere", array, SPHERES)

    def test_a_lidar_scan_by_its_stride(self):
        scan = SPHERES.astype("<f4")
        for more, points in [("", scan[:, :3]), ("&columns=3,0,1", scan[:, [3, 0, 1]])]:
            reply = post(bulk_path("distance/point", f"&dtype=float32&stride=4{more}"), scan.tobytes())[1]
            np.testing.assert_array_equal(np.frombuffer(reply), bulk("distance/point", points))


if __name__ == "__main__":
    unittest.main()
