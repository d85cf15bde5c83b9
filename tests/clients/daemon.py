"""A daemon for the Python tests, called with http.client."""

import http.client
import io
import json
import os
import subprocess
from urllib.parse import quote

import numpy as np

CONE = {"vertex": [0, 0, 0], "axis": [0, 0, 1], "half_angle_deg": 45, "max_height": 30}


def start(*flags):
    global process, address
    process = subprocess.Popen([os.environ["DAEMON"], "--port", "0", *flags], stdout=subprocess.PIPE, text=True)
    address = process.stdout.readline().strip().split("//")[1]


def stop():
    process.terminate()
    process.communicate()
    assert process.returncode == 0


def send(method, path, body=None, headers={}):
    connection = http.client.HTTPConnection(address, timeout=60)
    try:
        connection.request(method, path, body, headers)
        reply = connection.getresponse()
        return reply.status, reply.read(), reply.headers
    finally:
        connection.close()


def post(path, body):
    return send("POST", path, body)


def bulk_path(operation, more=""):
    return f"/v1/bulk/{operation}-cone?cone={quote(json.dumps(CONE))}{more}"


def saved(array, version=None):
    file = io.BytesIO()
    np.lib.format.write_array(file, array, version)
    return file.getvalue()


def bulk(operation, array, more="", version=None):
    status, body, _ = post(bulk_path(operation, more), saved(array, version))
    assert status == 200, body
    return np.load(io.BytesIO(body))


def store(name, body):
    """Returns the scene's description and its rows."""
    status, reply, _ = send("PUT", f"/v1/scenes/{name}", body)
    assert status in (200, 201), reply
    return json.loads(reply), np.load(io.BytesIO(send("GET", f"/v1/scenes/{name}/rows")[1]))
