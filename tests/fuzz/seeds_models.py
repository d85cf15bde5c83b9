"""Writes starting inputs for the model fuzzer: seeds_models.py FOLDER."""

import base64
import gzip
import json
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

STL, OBJ, PLY, GLTF, GLB_PARTS = range(5)
GZIPPED_TOO = 130  # a multiple of the five kinds

TEXT_STL = """solid lid
facet normal 0 0 1
outer loop
vertex 0 0 0
vertex 1,5 0 0
vertex 0 1e2 0
endloop
endfacet
endsolid lid
"""
TEXT_OBJ = """# a keyhole
o Tür
v 0 0 0
v 9 0 0 1
v 9 9 0 0.5 0.5 0.5
v 0 9 0
v 3 3 0
v 3 6 0
v 6 6 0
vn 0 0 1
g pane
f 1 2 3 4 1 5 6 \\
7 5
g
f -1/1/1 2//1 3
"""
PLY_HEADER = """ply
format {} 1.0
element vertex 4
property float x
property double y
property short z
element face 2
property list uchar int vertex_indices
element tristrips 1
property list int short vertex_indices
property list uchar uchar colour
end_header
"""
VERTICES = [0, 0, 0, 4, 0, 0, 1, 1, 0, 0, 4, 0]
FACES = [3, 0, 1, 2, 4, 1, 2, 3, 0]
STRIP = [5, 0, 1, 2, 3, -1, 1, 7]


def gltf_seeds() -> Iterator[tuple[int, bytes]]:
    identity = [float(i % 5 == 0) for i in range(16)]
    data = struct.pack("<12f4H16B16f", *VERTICES, 0, 1, 2, 3, *[0, 1, 1, 0] * 4, *identity)

    def accessor(offset: int, code: int, kind: str, count: int, **more: object) -> dict:
        where = {"bufferView": 0, "byteOffset": offset}
        return {**where, "componentType": code, "type": kind, "count": count, **more}

    indices = {"bufferView": 0, "byteOffset": 48, "componentType": 5123}
    sparse = {"count": 2, "indices": indices, "values": {"bufferView": 0}}
    positions = accessor(0, 5126, "VEC3", 4)
    skinned = {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}
    instances = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0, "ROTATION": 1}}}
    for accessors, primitive, nodes, more in (
        (
            [positions, accessor(48, 5123, "SCALAR", 3)],
            {"indices": 1},
            [{"name": "a", "children": [1], "matrix": identity}, {"mesh": 0, "scale": [1, 2, 3]}],
            {"scene": 0, "scenes": [{"nodes": [0]}]},
        ),
        (
            [{**positions, "sparse": sparse}],
            {"mode": 5, "targets": [{"POSITION": 0}]},
            [{"mesh": 0, "weights": [0.5], "rotation": [0, 1, 0, 1]}],
            {},
        ),
        (
            [positions, accessor(56, 5120, "VEC4", 4, normalized=True)],
            {"mode": 6},
            [{"mesh": 0, "extensions": instances}],
            {"extensionsRequired": ["EXT_mesh_gpu_instancing"]},
        ),
        (
            [positions, *[accessor(56, 5121, "VEC4", 4)] * 2, accessor(72, 5126, "MAT4", 1)],
            {"mode": 0, "attributes": skinned},
            [{"mesh": 0, "skin": 0, "translation": [1, 2, 3]}],
            {"skins": [{"joints": [0, 0]}, {"joints": [0], "inverseBindMatrices": 3}]},
        ),
    ):
        buffer: dict = {"byteLength": len(data)}
        document = {
            "asset": {"version": "2.0"},
            "buffers": [buffer],
            "bufferViews": [{"buffer": 0, "byteLength": len(data), "byteStride": 0}],
            "accessors": accessors,
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, **primitive}]}],
            "nodes": nodes,
            **more,
        }
        text = json.dumps(document, separators=(",", ":")).encode()
        yield GLB_PARTS, text + b"\0" + data
        header = struct.pack("<4s3I4s", b"glTF", 2, 28 + len(text) + len(data), len(text), b"JSON")
        yield GLTF, header + text + struct.pack("<I4s", len(data), b"BIN") + data
        buffer["uri"] = "data:;base64," + base64.b64encode(data).decode()
        yield GLTF, json.dumps(document, separators=(",", ":")).encode()


def other_seeds() -> Iterator[tuple[int, bytes]]:
    items = [VERTICES[i : i + 3] for i in range(0, 12, 3)] + [FACES[:4], FACES[4:], STRIP]
    text_ply = PLY_HEADER.format("ascii") + "".join(" ".join(map(str, i)) + "\n" for i in items)
    for kind, text in ((STL, TEXT_STL), (OBJ, TEXT_OBJ), (PLY, text_ply)):
        yield kind, text.encode()
        yield kind, text.replace("\n", "\r\n").encode("utf-16")
    yield STL, struct.pack("<80sI" + "12fH" * 2, b"solid", 2, *[*VERTICES, 0] * 2)
    for order, name in (("<", "binary_little_endian"), (">", "binary_big_endian")):
        data = struct.pack(order + "fdh" * 4 + "B3iB4i" + "i5hBB", *VERTICES, *FACES, *STRIP)
        yield PLY, PLY_HEADER.format(name).encode() + data


folder = Path(sys.argv[1]) / "model"
folder.mkdir(parents=True, exist_ok=True)
for number, (kind, file) in enumerate([*other_seeds(), *gltf_seeds()]):
    (folder / f"seed-{number}").write_bytes(bytes([kind + number % 2 * GZIPPED_TOO, 6]) + file)
    if kind < GLTF:
        (folder / f"packed-{number}").write_bytes(bytes([kind, 0]) + gzip.compress(file, mtime=0))
