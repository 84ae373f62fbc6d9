"""`pixlock run --usbredir`, with a small client in qemu's place. scripts/linux has the real one."""

import os
import signal
import socket
import struct
import subprocess
import time

import pytest
from processes import pixlock

# usbredir's packet types, and its statuses.
HELLO, CONNECT, SET_CONFIGURATION, CONFIGURATION, CONTROL, BULK = 0, 1, 6, 8, 100, 101
SUCCESS, INVALID, STALL = 0, 2, 4
RUN = "run", "--design", "uvc_device", "--transfer", "bulk", "pattern:noise", "--size", "128x96"


class Client:
    def __init__(self, path):
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(60)
            connection.connect(str(path))
            self.file = connection.makefile("rwb")

    def ask(self, kind, body, answer):
        self.file.write(struct.pack("<III", kind, len(body), 0) + body)
        self.file.flush()
        while True:
            kind, length, _ = struct.unpack("<III", self.file.read(12))
            body = self.file.read(length)
            if kind == answer:
                return body

    def control(self, kind, request, value, index, length, data=b""):
        header = struct.pack("<4B3H", kind & 0x80, request, kind, 0, value, index, length)
        reply = self.ask(CONTROL, header + data, CONTROL)
        return reply[3], reply[10:]

    def bulk(self, length):
        reply = self.ask(BULK, struct.pack("<BBHI", 0x81, 0, length, 0), BULK)
        return reply[1], reply[8:]


@pytest.fixture
def server(tmp_path):
    command = [os.environ["PIXLOCK"], *RUN, "--usbredir", "socket", "-o", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not (tmp_path / "socket").exists():
            time.sleep(0.05)
        time.sleep(0.05)  # from bind() to listen()
        yield process
        process.kill()
    assert not (tmp_path / "socket").exists()


def test_a_client_captures_the_frame_that_the_run_writes(server, tmp_path):
    client = Client(tmp_path / "socket")
    assert client.ask(HELLO, bytes(68), CONNECT)[4:8] == struct.pack("<HH", 0x1209, 0x0001)
    assert client.control(0x80, 6, 0x0600, 0, 10) == (STALL, b"")  # the device qualifier
    assert client.bulk(64) == (INVALID, b"")
    assert client.ask(SET_CONFIGURATION, b"\1", CONFIGURATION) == bytes([SUCCESS, 1])
    commit = bytes([0, 0, 1, 6]).ljust(34, b"\0")  # MJPEG, 128x96
    assert client.control(0x21, 1, 0x0200, 1, 34, commit) == (SUCCESS, b"")
    (_, start), (status, rest) = client.bulk(128), client.bulk(60_000)
    client.file.close()
    assert (status, len(start), server.wait(60)) == (SUCCESS, 128, 0)
    assert (start + rest)[2:] == (tmp_path / "out/frame-0000.jpg").read_bytes()


@pytest.mark.parametrize(
    ("sent", "message"), [(b"", "without usbredir's greeting"), (b"?" * 99, "does not speak")]
)
def test_another_kind_of_client(server, tmp_path, sent, message):
    with Client(tmp_path / "socket").file as file:
        file.read(12)
        file.write(sent)
    assert server.wait(60) == 2
    assert message in server.stderr.read()


def test_a_signal_ends_the_wait(server):
    server.terminate()
    assert server.wait(60) == -signal.SIGTERM


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["taken"], "exists already"),
        (["x" * 108], "Linux allows 107"),
        (["no/folder"], "No such file"),
        (["socket", "--control", "brightness=1"], "the client makes every request"),
    ],
)
def test_bad_use(tmp_path, arguments, message):
    (tmp_path / "taken").write_text("mine")
    assert message in pixlock(*RUN, "--usbredir", *arguments, cwd=tmp_path, status=2).stderr
    assert (tmp_path / "taken").read_text() == "mine"
