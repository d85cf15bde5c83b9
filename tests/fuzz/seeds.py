"""Writes starting inputs for every fuzzer but that of models: seeds.py FOLDER."""

import io
import json
import sys
from pathlib import Path

import numpy as np

QUERIES = ["intersect", "distance", "contains", "penetration", "sweep", "nearest"]
SHAPES = "point sphere box line ray segment capsule triangle hull plane cone half_space ellipsoid mesh scene".split()
BATCH, CULL, VISIBLE, FOOTPRINT, WINDOWS = range(127, 122, -1)  # as in json_endpoint


def request_seeds():
    for file in sorted((Path(__file__).parent.parent / "data").glob("*.jsonl")):
        for case in map(json.loads, file.read_text().splitlines()):
            body = case["body"]
            if named := {"/v1/footprint": FOOTPRINT, "/v1/windows": WINDOWS}.get(case["path"]):
                yield named, body
                continue
            if "cones" in body:
                yield CULL if "shapes" in body else VISIBLE, body
                continue
            query, shape = case["path"].removesuffix("-cone").split("/")[2:]
            shapes = {name: value for name, value in body.items() if name != "cone"}
            yield QUERIES.index(query) * len(SHAPES) + SHAPES.index(shape), body
            yield BATCH, {"cone": body["cone"], "queries": [{"query": query, "id": 1, **shapes}]}
            yield CULL, {"cones": [body["cone"]], "shapes": [shapes] * 9, "mode": "contains"}
            yield CULL, {"cones": [body["cone"]], "shapes": [shapes] * 2, "margin": 0.5}
            targets = shapes if shape == "mesh" else [[0, 0, 2], [0.5, 0, 9], [9, 0, 0]]
            yield VISIBLE, {"cones": [body["cone"]], "targets": targets, "occluders": [shapes], "clearance": 0.1}
    aimed = {"vertex": [1, 2, 3], "target": [0, 0, 0], "up": [0, 0, 1], "min_range": 1, "max_height": 9}
    camera = {**aimed, "horizontal_fov_deg": 60, "vertical_fov_deg": 40, "aperture": "ellipse"}
    yield BATCH, {"cone": camera, "queries": [{"query": "nearest", "hull": {"vertices": np.eye(3).tolist()}}]}
    yield from earth_seeds()


def earth_seeds():
    def above(lon, height=7e5):
        return {"lat_deg": 60, "lon_deg": lon, "height": height}

    down = {"axis": {"azimuth_deg": 30, "elevation_deg": -70}, "up": {"azimuth_deg": 0, "elevation_deg": 0}}
    lens = {"horizontal_fov_deg": 60, "vertical_fov_deg": 40}
    occluders = [{"ellipsoid": "wgs84"}, {"sphere": {"center": above(5, 3e5), "radius": 1e4}}]
    for form in ({"half_angle_deg": 50}, {"half_angle": 2, "min_range": 9}, lens, {**lens, "aperture": "ellipse", "range": 2e6}):
        cones = [{"vertex": above(lon, height), **down, **form} for lon, height in ((179, 7e5), (0, 4e7), (5, 2))]
        yield FOOTPRINT, {"cone": cones[0], "tolerance": 900}
        yield FOOTPRINT, {"cones": cones, "radii": [6378000, 5e6]}
        for times, speed in (([0, 60, 150], {}), ([f"2030-01-01T12:0{i}:00.5+01:00" for i in range(3)], {"velocity": [0, 7e3, 0]})):
            path = [{"t": t, "vertex": above(4 * i), **down, **speed} for i, t in enumerate(times)]
            ship = {"path": [{"t": t, "point": above(9 - 3 * i, 0), **speed} for i, t in enumerate(times)]}
            yield WINDOWS, {"cone": form, "path": path, "targets": [above(5, 0), ship], "occluders": occluders, "clearance": 1}
            yield WINDOWS, {"cone": {"vertex": above(5), **down, **form}, "targets": [ship, [0, 0, 0]]}


def npy_seeds():
    for shape, columns in ((0, 3), (1, 4), (5, 6), (7, 9)):
        for dtype in ("<f8", ">f4", "<f2", "|u1", ">i8"):
            for order in "CF":
                file = io.BytesIO()
                np.save(file, np.arange(3 * columns).reshape(3, columns).astype(dtype, order))
                yield bytes([16 + shape, 6]) + file.getvalue()
    for array in (np.ones((2, 3, 3)), np.ones(2, [("id", "u1"), ("p", "f4", 3), ("r", ">f8")])):
        file = io.BytesIO()
        np.save(file, array)
        yield bytes([16 + (7 if array.ndim == 3 else 1), 6]) + file.getvalue()


def table_seeds():
    for text in (
        "1,2,3\n4.5,-6e1,.7\n" * 9,
        'Hall 3;;\r\n\r\nname;X (m);Y (m);Z (m);r\r\n;m;m;m;m\r\n"a;""b""";1,5;2,250;-3;1\r\n' + "c;1,5;2;3;4\r\n" * 9,
        "# x y z dx dy dz\n2\n0 0 -1 0 0 1 # up\n1\t2 3 4 5 6\n",
        'sep=|\na|b|x|note\n1|2|3|"two\nlines"\n#N/A|1|2|\n',
    ):
        for options in range(0, 64, 5):
            yield bytes([options, 2]) + text.encode("utf-16" if options % 3 == 2 else "utf-8")


def stored_seeds():
    for to, body in request_seeds():
        if to == CULL and "margin" in body:
            yield b"\0" + json.dumps({"shapes": body["shapes"]}).encode()
    yield b"\1o a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\ng b\nf -1 -2 -3\no a\nf 1 2 3\n"
    yield b"\2solid a\nfacet normal 0 0 1\nouter loop\n" + b"vertex 0 1 2\n" * 3 + b"endloop\nendfacet\nendsolid\n"
    for name in range(5, 8):
        yield bytes([name]) + b"x,y,z,r\n1,2,3,4\n"
    for seed in npy_seeds():
        yield b"\6" + seed[2:]


def write(folder, inputs):
    folder.mkdir(parents=True, exist_ok=True)
    for number, data in enumerate(inputs):
        (folder / f"seed-{number}").write_bytes(data)


root = Path(sys.argv[1])
write(root / "request", (bytes([to]) + json.dumps(body).encode() for to, body in request_seeds()))
write(root / "npy", npy_seeds())
write(root / "stored", stored_seeds())
write(root / "table", table_seeds())
write(root / "scene", [bytes([kind]) + bytes(i * i % 13 for i in range(300)) for kind in (0, 99, 100, 240)])
write(root / "engine", [bytes(range(60))])
write(root / "windows", [bytes([choice, 2]) + bytes(range(2, 120)) for choice in (0, 3, 64, 224)])
