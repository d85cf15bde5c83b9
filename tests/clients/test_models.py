"""Models as assimp and NumPy write them must give back the triangles that went in."""

import gzip
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import daemon
import numpy as np
from daemon import send, store

RANDOM = np.random.default_rng(1)
# Every writer keeps sixty-fourths exactly.
VERTICES = RANDOM.integers(-999, 999, (60, 3)) / 64
FACES = np.array([RANDOM.choice(60, 3, replace=False) for _ in range(200)])
ROWS = VERTICES[FACES].reshape(-1, 9)
EXPORTS = {"stl": "stl", "stlb": "stl", "obj": "obj", "ply": "ply", "plyb": "ply", "glb2": "glb"}


def setUpModule():
    global folder, work
    folder = tempfile.TemporaryDirectory()
    work = Path(folder.name)
    daemon.start("--scenes", str(work / "scenes"))
    lines = [f"v {x} {y} {z}" for x, y, z in VERTICES]
    for name, faces in (("hull", FACES[:120]), ("mast", FACES[120:])):
        lines += [f"o {name}", *(f"f {a} {b} {c}" for a, b, c in faces + 1)]
    (work / "boat.obj").write_text("\n".join(lines))


def tearDownModule():
    daemon.stop()
    folder.cleanup()


def exported(source, kind, ending):
    target = work / f"exported.{ending}"
    subprocess.run(["assimp", "export", source, target, f"-f{kind}"], check=True, capture_output=True)
    return target.read_bytes()


def binary_ply(order, coordinate, faces):
    listed = np.zeros(len(faces), [("count", "u1"), ("corners", order + "i4", 3)])
    listed["count"], listed["corners"] = 3, faces
    header = [
        "ply",
        f"format binary_{'little' if order == '<' else 'big'}_endian 1.0",
        f"element vertex {len(VERTICES)}",
        *(f"property {'float' if coordinate == 'f4' else 'double'} {axis}" for axis in "xyz"),
        f"element face {len(faces)}",
        "property list uchar int vertex_indices",
        "end_header\n",
    ]
    return "\n".join(header).encode() + VERTICES.astype(order + coordinate).tobytes() + listed.tobytes()


def refusal(name, body):
    status, reply, _ = send("PUT", f"/v1/scenes/{name}", body)
    assert (status, send("GET", f"/v1/scenes/{name}")[0]) == (422, 404), reply
    return json.loads(reply)


class Models(unittest.TestCase):
    def test_every_format_that_assimp_writes(self):
        for kind, ending in EXPORTS.items():
            with self.subTest(kind):
                body = exported(work / "boat.obj", kind, ending)
                description, rows = store(f"boat.{ending}", body)
                np.testing.assert_array_equal(rows, ROWS)
                self.assertEqual(description["bounds"]["max"], VERTICES[FACES].max((0, 1)).tolist())
                np.testing.assert_array_equal(store(f"boat.{ending.upper()}.gz", gzip.compress(body))[1], ROWS)
                if ending in ("obj", "glb"):
                    self.assertIn({"name": "mast", "first": 120, "count": 80}, description["objects"])

    def test_a_file_cut_short_is_refused_with_its_place(self):
        for kind, ending in EXPORTS.items():
            # An OBJ has no count and no closing word by which to tell.
            if kind != "obj":
                with self.subTest(kind):
                    body = exported(work / "boat.obj", kind, ending)
                    problem = refusal(f"cut.{ending}", body[: len(body) * 3 // 4])
                    self.assertTrue("line" in problem or "offset" in problem, problem)

    def test_an_outside_buffer_is_refused_though_it_is_there(self):
        body = exported(work / "boat.obj", "gltf2", "gltf")
        (work / "exported.bin").rename(work / "scenes" / "exported.bin")
        self.assertRegex(refusal("boat.gltf", body)["detail"], r"exported\.bin.*\.glb")

    def test_ply_in_both_byte_orders(self):
        for order in "<>":
            for coordinate in ("f4", "f8"):
                body = binary_ply(order, coordinate, FACES)
                np.testing.assert_array_equal(store("boat.ply", body)[1], ROWS)
                (work / "binary.ply").write_bytes(body)
                np.testing.assert_array_equal(store("boat.stl", exported(work / "binary.ply", "stlb", "stl"))[1], ROWS)
                description, points = store("cloud.ply", binary_ply(order, coordinate, FACES[:0]))
                self.assertEqual(description["shape"], "point")
                np.testing.assert_array_equal(points, VERTICES)

    def test_assimp_places_the_samples_nodes_as_we_do(self):
        sample = Path(os.environ["BUILD_DIR"]) / "warehouse.glb"
        ours = store("warehouse.glb", sample.read_bytes())[1]
        theirs = store("warehouse.stl", exported(sample, "stlb", "stl"))[1]
        np.testing.assert_allclose(np.sort(ours, 0), np.sort(theirs, 0), atol=1e-5)


if __name__ == "__main__":
    unittest.main()
