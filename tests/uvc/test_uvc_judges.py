"""tshark and sigrok read the camera's traffic. Each is also seen to object to a planted fault."""

import re
import struct
import xml.etree.ElementTree as ElementTree
from itertools import pairwise

import pytest
import usb_traffic as usb
from processes import run

SIZES = [(640, 480), (352, 288), (320, 240), (176, 144), (160, 120), (128, 96)]
INTERVALS = [333_333, 666_666, 1_000_000, 2_000_000]  # 30, 15, 10 and 5 frames a second


@pytest.fixture(params=["iso", "bulk"])
def transfer(request):
    return request.param


@pytest.fixture
def stream(camera, transfer):
    return camera(
        *("run", "--design=uvc", "--transfer", transfer, "--size=160x120", "--frames=5"),
        *("--audio=pattern:sound", "--set=usb.divider=2", "--set=usb.frame_us=8000"),
    )


def complaints(packets):
    return [each.complaint for each in packets if each.complaint]


def descriptors(pcap):
    """Those of the whole configuration. Each gives the values of a field, by its last names."""
    where = "usb.bEndpointAddress && usb.wTotalLength"
    tree = ElementTree.fromstring(run("tshark", "-r", pcap, "-Y", where, "-T", "pdml").stdout)
    found = []
    for field in tree.iter("field"):
        name, shown = field.get("name").partition(".")[2], field.get("show", "")
        if name == "bLength":
            found.append({})
        if found and name:
            number = re.fullmatch(r"0x[0-9a-f]+|0|[1-9]\d*", shown)
            found[-1].setdefault(name, []).append(int(shown, 0) if number else shown)
    return found


def values(descriptors, *names):
    """Of each descriptor that has all of these fields."""
    return [tuple(d[n][0] for n in names) for d in descriptors if all(n in d for n in names)]


def with_a_flipped_bit(pcap, data, copy):
    """In the middle of the packet that has this data."""
    content = bytearray(pcap.read_bytes())
    content[content.index(data) + len(data) // 2] ^= 0x10
    copy.write_bytes(content)
    return copy


def test_tshark_has_no_complaint(stream):
    assert struct.unpack_from("<I", stream.pcap.read_bytes(), 20) == (288,)
    assert complaints(stream.packets) == []
    good = usb.tshark(
        stream.pcap, "frame.number", where="usbll.crc5.status == 1 || usbll.crc16.status == 1"
    )
    assert len(good) == sum(each.pid not in ("ACK", "NAK", "STALL") for each in stream.packets)


def test_frames_from_tsharks_packets_equal_the_files(stream, transfer):
    assert stream.numbers == [0, 2, 4]
    assert usb.video_frames(stream.transactions, transfer == "bulk") == stream.frames


def test_tshark_finds_a_flipped_bit(stream, transfer, tmp_path):
    victim = [each.data for each in stream.sent(usb.VIDEO) if each.data][3]
    packets = usb.read_packets(with_a_flipped_bit(stream.pcap, victim, tmp_path / "bad.pcap"))
    (complaint,) = complaints(packets)
    assert "Wrong CRC" in complaint
    frames = usb.video_frames(usb.transactions(packets), transfer == "bulk")
    assert frames[0] != stream.frames[0] and frames[1:] == stream.frames[1:]


def test_tshark_blames_only_the_host_for_its_bad_crcs(camera):
    noisy = camera(
        *("run", "--design=uvc_device", "--transfer=bulk", "--size=16x16", "--frames=4"),
        *("--set=source.bytes=2000", "--set=usb.frame_us=4000", "--set=host.errors=30"),
    )
    bad = usb.tshark(noisy.pcap, "usbll.pid", where="usbll.crc5.wrong || usbll.crc16.wrong")
    assert len(bad) >= 3
    answers = [b for a, b in pairwise(noisy.packets) if a.pid == "IN"]
    data = [each for each in answers if each.pid.startswith("DATA")]
    assert len(data) > 8000 / usb.BULK_BYTES and not any("CRC" in e.complaint for e in data)


def test_tshark_reads_the_identity(stream):
    fields = "bDeviceClass", "bDeviceSubClass", "bDeviceProtocol", "idVendor", "idProduct"
    rows = usb.tshark(stream.pcap, *(f"usb.{name}" for name in fields), where="usb.bcdUSB")
    assert [int(each, 0) for each in rows[-1]] == [0xEF, 2, 1, 0x1209, 1]
    assert usb.tshark(stream.pcap, "usb.bString", where="usb.bString") == [["pixlock camera"]]


def test_tshark_reads_the_interfaces_and_endpoints(stream, transfer):
    found, iso = descriptors(stream.pcap), transfer == "iso"
    assert [(sum(each["bLength"][0] for each in found),)] == values(found, "wTotalLength")
    functions = values(found, "bFirstInterface", "bInterfaceCount", "bFunctionClass")
    assert functions == [(0, 2, 14), (2, 2, 1)]
    interface = "bInterfaceNumber", "bAlternateSetting", "bInterfaceClass", "bInterfaceSubClass"
    assert values(found, *interface) == [
        (0, 0, 14, 1),
        *((1, alternate, 14, 2) for alternate in range(5 if iso else 1)),
        (2, 0, 1, 1),
        (3, 0, 1, 2),
        (3, 1, 1, 2),
    ]
    isochronous, bulk, interrupt = 1, 2, 3
    video = [(0x81, isochronous, size, 1) for size in (255, 511, 767, 1023)]
    endpoint = "bEndpointAddress", "bmAttributes.transfer", "wMaxPacketSize", "bInterval"
    assert values(found, *endpoint) == [
        (0x82, interrupt, 8, 16),
        *(video if iso else [(0x81, bulk, 64, 0)]),
        (0x83, isochronous, 18, 1),
    ]
    sound = (f"as_if_ft.{name}" for name in ("bNrChannels", "bBitResolution", "tSamFreq"))
    assert values(found, *sound) == [(1, 16, 8000)]


def test_tshark_reads_the_formats(stream):
    found = descriptors(stream.pcap)
    mjpeg, uncompressed = 6, 4
    formats = values(found, "streaming.descriptorSubType", "format.numFrameDescriptors")
    assert formats == [(mjpeg, 6), (uncompressed, 3)]
    assert values(found, "format.guid") == [("32595559-0000-0010-8000-00aa00389b71",)]
    frames = [each for each in found if "frame.width" in each]
    assert values(frames, "frame.width", "frame.height") == SIZES + SIZES[3:]
    assert [each["frame.interval"] for each in frames[:6]] == [INTERVALS] * 6
    for each, (width, height) in zip(frames[6:], SIZES[3:], strict=True):
        size = 2 * width * height
        assert each["frame.maxBuffer"] == [size]
        # In units of 100 ns, and at 1,021 bytes a millisecond.
        assert each["frame.interval"] == [time for time in INTERVALS if time > size / 1021 * 1e4]


def test_tshark_reads_probe_and_commit(stream, transfer):
    fields = "format.index", "frame.index", "frame.interval", "probe.maxVideoFrameSize"
    fields += "probe.clockFrequency", "probe.maxPayloadTransferSize", "control.selector"
    rows = usb.tshark(
        stream.pcap, *(f"usbvideo.{name}" for name in fields), where="usbvideo.probe.hint"
    )
    default, *_, agreed, commit = ([int(each, 0) for each in row] for row in rows)
    assert default[:3] == [1, 1, INTERVALS[0]]
    assert agreed[:5] == [1, SIZES.index((160, 120)) + 1, INTERVALS[1], 131072, 48_000_000]
    assert (agreed[-1], commit[-1]) == (1, 2) and commit[:-1] == agreed[:-1]
    packets = [each.data for each in stream.sent(usb.VIDEO)]
    assert max(map(len, usb.payloads(packets, transfer == "bulk"))) <= agreed[5]


def sigrok(vcd):
    """Its packets, and its errors."""
    decoders = "usb_signalling:dp=dp:dm=dn:signalling=full-speed,usb_packet:signalling=full-speed"
    shown = "usb_signalling=error,usb_packet=packet:sync-err:crc5-err:crc16-err"
    done = run("sigrok-cli", "-i", vcd, "-I", "vcd:downsample=5", "-P", decoders, "-A", shown)
    assert done.stderr == ""
    return [line.partition(": ")[2] for line in done.stdout.splitlines()]


def as_sigrok_writes(packet):
    if packet.pid == "SOF":
        return f"SOF {packet.frame}"
    if packet.pid.startswith("DATA"):
        return " ".join([packet.pid, "[", *(f"{byte:02X}" for byte in packet.data), "]"])
    if packet.address is not None:
        return f"{packet.pid} ADDR {packet.address} EP {packet.endpoint}"
    return packet.pid


def with_pins(camera, transfer, ppm=0):
    return camera(
        *("run", "--design=uvc_device", "--transfer", transfer, "--size=16x16", "--frames=3"),
        *("--pins", "--audio=pattern:sound", "--set=source.bytes=1100", "--set=usb.alternate=4"),
        *("--set=usb.frame_us=2100", f"--set=usb.clock_ppm={ppm}"),
    )


@pytest.mark.parametrize("transfer, ppm", [("iso", 0), ("bulk", 0), ("iso", -2500), ("iso", 2500)])
def test_sigrok_finds_the_packets_of_the_pcap_on_the_pins(camera, transfer, ppm):
    stream = with_pins(camera, transfer, ppm)
    assert len(stream.frames) == 3
    assert sigrok(stream.folder / "usb.vcd") == [as_sigrok_writes(each) for each in stream.packets]


def test_sigrok_finds_an_edge_that_is_a_bit_late(camera, tmp_path):
    stream, bit_ns = with_pins(camera, "iso"), 83
    text = (stream.folder / "usb.vcd").read_text()
    times = [int(each) for each in re.findall(r"^#(\d+)$", text, re.MULTILINE)]
    # Most edges are those of the video, which comes last.
    late = next(
        times[i]
        for i in range(len(times) * 2 // 3, len(times))
        if 1.5 * bit_ns < times[i + 1] - times[i] < 4 * bit_ns
    )
    (tmp_path / "bad.vcd").write_text(text.replace(f"#{late}\n", f"#{late + bit_ns}\n"))
    found = sigrok(tmp_path / "bad.vcd")
    assert any("CRC16 ERROR" in line for line in found)
    assert sum(as_sigrok_writes(each) not in found for each in stream.packets) == 1
