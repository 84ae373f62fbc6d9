"""A capture of the bus as tshark reads it, and what a host makes of its packets."""

import struct
from dataclasses import dataclass
from typing import NamedTuple

from processes import run

PIDS = {
    0xE1: "OUT",
    0x69: "IN",
    0xA5: "SOF",
    0x2D: "SETUP",
    0xC3: "DATA0",
    0x4B: "DATA1",
    0xD2: "ACK",
    0x5A: "NAK",
    0x1E: "STALL",
}
CONTROL, VIDEO, BUTTON, SOUND = range(4)
# bmRequestType and bRequest.
GET_STATUS, SET_ADDRESS, GET_DESCRIPTOR, SET_INTERFACE = 0x8000, 0x0005, 0x8006, 0x010B
CLEAR_HALT, SET_HALT, SET_CUR = 0x0201, 0x0203, 0x2101
FID, EOF = 1, 2
BULK_BYTES = 64


def tshark(pcap, *fields, where="frame"):
    """A row for each packet, with commas between the values of a field that it has often."""
    options = [word for field in fields for word in ("-e", field)]
    done = run("tshark", "-n", "-r", pcap, "-Y", where, "-T", "fields", *options)
    return [line.split("\t") for line in done.stdout.splitlines()]


class Packet(NamedTuple):
    ms: float
    pid: str
    address: int | None
    endpoint: int | None
    frame: int | None
    data: bytes
    complaint: str


def read_packets(pcap):
    fields = [f"usbll.{name}" for name in ("pid", "device_addr", "endp", "frame_num", "data")]
    return [
        Packet(
            1000 * float(seconds),
            PIDS.get(int(pid, 16), pid),
            *(int(number) if number else None for number in numbers),
            bytes.fromhex(data),
            complaint,
        )
        for seconds, pid, *numbers, data, complaint in tshark(
            pcap, "frame.time_relative", *fields, "_ws.expert.message"
        )
    ]


@dataclass
class Transaction:
    token: Packet
    pid: str = ""  # of the data packet
    data: bytes = b""
    handshake: str = ""


def transactions(packets):
    """Those with a sound token. Damaged packets are left out."""
    found, current = [], None
    for packet in packets:
        if packet.pid in ("IN", "OUT", "SETUP", "SOF"):
            current = Transaction(packet)
            found += [current] if packet.pid != "SOF" and not packet.complaint else []
        elif packet.pid.startswith("DATA") and not (current.pid or "CRC" in packet.complaint):
            current.pid, current.data = packet.pid, packet.data
        elif packet.pid in ("ACK", "NAK", "STALL") and not current.handshake:
            current.handshake = packet.pid
    return found


def sent(transactions, endpoint):
    """Those in which the camera gave data."""
    return [
        t for t in transactions if t.pid and (t.token.pid, t.token.endpoint) == ("IN", endpoint)
    ]


@dataclass
class Transfer:
    ms: float
    request: int
    value: int
    index: int
    length: int
    stages: list[Transaction]

    @property
    def data(self):
        return b"".join(stage.data for stage in self.stages)

    @property
    def stalled(self):
        return any(stage.handshake == "STALL" for stage in self.stages)

    @property
    def completed(self):
        status = "OUT" if self.request & 0x8000 and self.length else "IN"
        return any((s.token.pid, s.data, s.handshake) == (status, b"", "ACK") for s in self.stages)


def control_transfers(transactions):
    found = []
    for each in transactions:
        if each.token.pid == "SETUP" and each.handshake == "ACK":
            request = int.from_bytes(each.data[:2], "big")
            found.append(Transfer(each.token.ms, request, *struct.unpack("<2x3H", each.data), []))
        elif each.token.endpoint == CONTROL:
            found[-1].stages.append(each)
    return found


def payloads(packets, bulk):
    """An isochronous packet is one. On bulk, a short packet ends one."""
    payload = b""
    for data in packets:
        payload += data
        if payload and not (bulk and len(data) == BULK_BYTES):
            yield payload
            payload = b""


def video_frames(transactions, bulk):
    """Of one stream without errors, by UVC's rules for the payload header."""
    frames, frame = [], b""
    for payload in payloads((each.data for each in sent(transactions, VIDEO)), bulk):
        length, flags = payload[:2]
        assert length == 2 and flags & ~EOF == 0x80 | len(frames) & FID
        frame += payload[length:]
        if flags & EOF:
            frames.append(frame)
            frame = b""
    assert not frame, "the last frame has no end"
    return frames
