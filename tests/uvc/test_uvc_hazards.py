"""The directed scenarios of the USB cameras. Each must match the model, and must also provoke
what it is named for."""

import json
import wave
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import tomllib
import usb_traffic as usb
from PIL import Image
from processes import pixlock

VECTORS = {
    path.stem: path
    for design in ("uvc", "uvc_device", "webcam")
    for path in sorted((Path(__file__).parents[2] / "vectors" / design).glob("*.toml"))
}
# Each is slow, and much like another.
NIGHTLY = {"every-length-bulk", "size-640x480", "size-320x240", "size-176x144", "yuy2-176x144"}
SOI, EOI = b"\xff\xd8", b"\xff\xd9"
both_transfers = pytest.mark.parametrize("transfer", ["iso", "bulk"])


def scenario(name):
    return tomllib.loads(VECTORS[name].read_text())


def named(prefix):
    return [
        pytest.param(name, marks=[pytest.mark.nightly] * (name in NIGHTLY))
        for name in VECTORS
        if name.startswith(prefix)
    ]


@pytest.fixture
def replay(camera):
    return lambda name: camera("replay", VECTORS[name])


def in_mid_frame(run, times, transfer):
    """Those of the times at which the host had a part of a frame."""
    video = [each for each in run.sent(usb.VIDEO) if each.data or transfer == "bulk"]

    def is_open(ms):
        data = [each.data for each in video if each.token.ms < ms]
        if transfer == "bulk":
            return data and len(data[-1]) == usb.BULK_BYTES
        return data and not data[-1][1] & usb.EOF

    return [ms for ms in times if is_open(ms)]


def asked(run, request):
    return [each for each in run.transfers if each.request == request]


def assert_the_stream_goes_on(run, since_ms):
    assert any(each.data and each.token.ms > since_ms for each in run.sent(usb.VIDEO))
    assert run.numbers[-1] == max(int(row["frame"]) for row in run.table if row["fate"] == "queued")


@pytest.mark.parametrize("name", named(""))
def test_each_scenario_matches_its_digest_and_counts_every_frame(replay, name):
    assert scenario(name)["about"] and scenario(name)["design"] == VECTORS[name].parent.name
    run = replay(name)
    assert run.result["status"] == "match" and run.frames
    assert {"name": "digest", "compared": 1} in run.result["stages"]
    missing = "frames lost on the bus", "frames left when the host stopped"
    counted = len(run.frames) + sum(run.measured.get(each, 0) for each in missing)
    assert counted == run.fates.count("queued")


@pytest.mark.parametrize(
    "name, lengths",
    [
        ("endings-iso", range(3, 255)),
        ("endings-iso-largest", [1020, 1021, 1022, 3, 4, 5]),
        ("endings-bulk", range(64)),
    ],
)
def test_frames_end_on_each_byte_of_a_packet(replay, name, lengths):
    run, bulk = replay(name), name.endswith("bulk")
    assert usb.video_frames(run.transactions, bulk) == run.frames
    assert len(run.frames) == scenario(name)["video"]["frames"]
    video = run.sent(usb.VIDEO)
    last = [each for each in video if bulk or each.data and each.data[1] & usb.EOF]
    assert {len(each.data) for each in last} >= set(lengths)
    assert [each.pid for each in video] == [f"DATA{i % 2 * bulk}" for i in range(len(video))]


@pytest.mark.parametrize("name", named("every-length"))
def test_each_descriptor_is_read_with_every_length(replay, name):
    reads, sizes = asked(replay(name), usb.GET_DESCRIPTOR), []
    for descriptor in 0x0100, 0x0200, 0x0300, 0x0301:
        its = [each for each in reads if each.value == descriptor]
        whole = max((each.data for each in its), key=len)
        assert {each.length for each in its} >= set(range(len(whole) + 65))
        assert all(each.completed and each.data == whole[: each.length] for each in its)
        sizes.append(len(whole))
    assert any(size % 64 == 0 for size in sizes), "no descriptor fills its packets"


@both_transfers
def test_errors_on_the_bus_lock_no_endpoint(replay, transfer):
    run = replay(f"errors-{transfer}")
    damaged = {each.pid for each in run.packets if "Wrong CRC" in each.complaint}
    assert "IN" in damaged and damaged & {"DATA0", "DATA1"}
    ours = {0, asked(run, usb.SET_ADDRESS)[0].value}
    assert {each.token.address for each in run.transactions} - ours
    repeats = [
        first
        for first, second in pairwise(run.sent(usb.VIDEO if transfer == "bulk" else usb.CONTROL))
        if first.data and (first.pid, first.data) == (second.pid, second.data)
    ]
    assert any(not each.handshake for each in repeats), "no ACK was lost"
    # Bulk repeats what was lost. An isochronous frame is lost with its packet.
    lost = run.measured.get("frames lost on the bus", 0)
    assert (lost > 0) == (transfer == "iso")
    assert len(run.frames) + lost == len(run.table) and run.numbers[-1] >= len(run.table) - 2


@both_transfers
def test_the_stream_comes_back_after_a_reset(replay, transfer):
    run = replay(f"reset-{transfer}")
    cut = [
        first.ms
        for first, second in pairwise(run.transfers)
        if not first.completed and second.stages[0].token.address == 0
    ]
    assert_the_stream_goes_on(run, in_mid_frame(run, cut, transfer)[0])
    assert len({each.value for each in asked(run, usb.SET_ADDRESS)}) > 1


@both_transfers
def test_a_setup_in_mid_transfer_is_answered(replay, transfer):
    run = replay(f"setup-{transfer}")
    cutting = [
        second
        for first, second in pairwise(run.transfers)
        if first.stages and not first.completed and second.request == usb.GET_STATUS
    ]
    assert cutting and all(each.completed and each.data == bytes(2) for each in cutting)
    assert any(each.token.pid == "SETUP" and len(each.data) != 8 for each in run.transactions)
    assert usb.video_frames(run.transactions, transfer == "bulk") == run.frames
    assert len(run.frames) == len(run.table)


@both_transfers
def test_a_stream_that_restarts_in_mid_frame_begins_with_soi(replay, transfer):
    run = replay(f"restart-{transfer}")
    stops = [
        each.ms
        for each in run.transfers
        if each.request == usb.CLEAR_HALT or (each.request, each.value) == (usb.SET_INTERFACE, 0)
    ]
    assert in_mid_frame(run, stops, transfer)
    assert "not wanted" in run.fates, "no frame was on its way from the encoder"
    video = [each for each in run.sent(usb.VIDEO) if each.data]
    firsts = [
        second.data
        for first, second in pairwise(video)
        if any(first.token.ms < ms < second.token.ms for ms in stops)
    ]
    assert firsts and all(data[2:4] == SOI for data in firsts)
    assert all(frame.startswith(SOI) and frame.endswith(EOI) for frame in run.frames)


def test_the_full_rate_is_back_within_4_frames_of_a_cut_to_noise(replay):
    run = replay("cut-to-noise")
    cut = scenario("cut-to-noise")["video"]["inputs"].index("pattern:noise")
    assert run.fates[cut] == "dropped: too large for the rate"
    later = list(range(cut + 4, len(run.table)))
    assert len(later) > 1 and run.numbers[-len(later) :] == later
    starts = [each.token.ms for each in run.sent(usb.VIDEO) if each.data[2:4] == SOI]
    assert np.diff(starts[-len(later) - 1 :]) == pytest.approx(1000 / 30, abs=1.5)
    assert all(len(frame) < 1020 * 1000 / 30 for frame in run.frames[-len(later) :])


@pytest.mark.parametrize("alternate", [1, 2, 3])
def test_smaller_packets_leave_room_for_the_sound_and_the_button(replay, alternate):
    run = replay(f"alternate-{alternate}")
    assert max(len(each.data) for each in run.sent(usb.VIDEO)) == 256 * alternate - 2
    assert usb.video_frames(run.transactions, False) == run.frames
    assert run.fates == ["queued"] * len(run.frames)
    assert len(run.sent(usb.SOUND)) == len(run.sent(usb.VIDEO))
    # A streaming interface, its number, a button event, and whether it is down.
    assert [each.data for each in run.sent(usb.BUTTON)][:2] == [b"\2\1\0\1", b"\2\1\0\0"]
    assert (int(run.table[1]["quality"]) < 50) == (alternate == 1)


@both_transfers
def test_a_long_pause_drops_whole_frames_and_counts_them(replay, transfer):
    run = replay(f"pause-{transfer}")
    dropped = run.fates.count("dropped: two waiting")
    assert dropped >= 4 and run.measured["frames dropped"] == dropped
    assert run.fates[-1] == "queued" and len(run.frames) + dropped == len(run.table)
    assert usb.video_frames(run.transactions, transfer == "bulk") == run.frames


@both_transfers
def test_suspend_loses_nothing(replay, transfer):
    run = replay(f"suspend-{transfer}")
    idle = [first.ms + 1 for first, second in pairwise(run.packets) if second.ms > first.ms + 3]
    assert in_mid_frame(run, idle, transfer)
    assert len(asked(run, usb.SET_ADDRESS)) == 1
    assert usb.video_frames(run.transactions, transfer == "bulk") == run.frames
    assert len(run.frames) == len(run.table)


def test_a_file_that_outgrows_the_queue_costs_only_itself(replay):
    assert replay("no-room").fates == ["dropped: no room", "queued"]


def test_a_clear_before_the_first_poll_does_not_stop_bulk(replay):
    run = replay("clear-before-poll")
    video = [each.token.ms for each in run.sent(usb.VIDEO) if each.data]
    assert any(
        (commit.request, clear.request) == (usb.SET_CUR, usb.CLEAR_HALT)
        and any(clear.ms < ms < after.ms for ms in video)
        for commit, clear, after in zip(
            run.transfers, run.transfers[1:], run.transfers[2:], strict=False
        )
    )


@pytest.mark.parametrize("divider", [2, 3, 6])
@pytest.mark.parametrize("transfer", ["iso", "bulk"])
def test_a_low_rate_does_not_outgrow_the_queue(camera, transfer, divider):
    """The bus would carry up to 200 kB for each frame, and the queue holds 131,072 bytes."""
    source = "pattern:noise", "--frames", 10 * divider, f"--set=usb.divider={divider}"
    frames = camera("encode", "--design=uvc", *source, "--transfer", transfer).frames
    assert all(40_000 < len(frame) < 110_000 for frame in frames[-3:])


def test_a_halted_endpoint_stalls_and_starts_again_at_data0(replay):
    run = replay("halt")
    stalled = {each.token.endpoint for each in run.transactions if each.handshake == "STALL"}
    assert stalled >= {usb.VIDEO, usb.BUTTON}
    halts = [each.ms for each in asked(run, usb.SET_HALT) if each.index == 0x80 | usb.VIDEO]
    for ms in halts:
        assert [each.pid for each in run.sent(usb.VIDEO) if each.token.ms > ms][:1] != ["DATA1"]
    assert_the_stream_goes_on(run, halts[0])


def test_unknown_requests_stall_and_do_no_harm(replay):
    run = replay("unknown-requests")
    refused = [each for each in run.transfers if each.stalled]
    assert len({each.request for each in refused}) > 20
    assert any(each.request == usb.SET_CUR for each in refused)
    assert_the_stream_goes_on(run, refused[len(refused) // 2].ms)


@pytest.mark.parametrize("name", named("clocks-"))
def test_the_longest_packets_arrive_at_each_corner_of_clock_error(replay, name):
    run, host = replay(name), scenario(name)["host"]
    assert abs(host["clock_ppm"]) == abs(scenario(name)["usb"]["clock_ppm"]) == 2500
    assert host["jitter"] == 100
    starts = [each.ms for each in run.packets if each.pid == "SOF"]
    assert np.median(np.diff(starts)) == pytest.approx(1 - host["clock_ppm"] / 1e6, abs=1e-4)
    assert {len(each.data) for each in run.sent(usb.VIDEO)} == {0, 1022}
    assert usb.video_frames(run.transactions, False) == run.frames
    for extreme in "shortest", "longest":
        assert 2 <= run.measured[f"{extreme} turnaround in bit times"] <= 6.5


def test_the_largest_frame_fills_the_queue(replay):
    run = replay("frame-too-large")
    assert run.fates == ["queued", "dropped: no room"]
    assert [len(frame) for frame in run.frames] == [131072]


@pytest.mark.parametrize("name", ["damaged-frames", "marked-bad"])
def test_damaged_frames_are_dropped_and_the_others_arrive(replay, name):
    run = replay(name)
    dropped = run.fates.count("dropped: damaged or too small")
    assert dropped >= 3 and run.measured["frames dropped"] == dropped
    assert len(run.frames) + dropped == scenario(name)["video"]["frames"]
    assert usb.video_frames(run.transactions, False) == run.frames


@pytest.mark.parametrize("name", named("size-"))
def test_each_size_of_mjpeg(replay, name):
    (file,) = replay(name).files
    with Image.open(file) as picture:
        assert name == "size-{}x{}".format(*picture.size)
        assert [layer[1:3] for layer in picture.layer] == [(2, 1), (1, 1), (1, 1)]


@pytest.mark.parametrize("name", named("yuy2-"))
def test_each_size_of_yuy2(replay, name):
    width, height = map(int, name.removeprefix("yuy2-").split("x"))
    (frame,) = replay(name).frames
    assert len(frame) == 2 * width * height
    assert min(frame) >= 16 and max(frame[::2]) <= 235 and max(frame[1::2]) <= 240


@pytest.mark.parametrize("divider", [2, 3, 6])
def test_the_divider_skips_frames_and_drops_none(replay, divider):
    run = replay(f"divider-{divider}")
    assert run.numbers == [0, divider] and run.measured["frames dropped"] == 0


def test_the_size_changes_in_mid_stream(replay):
    run = replay("mode-changes")
    assert len({Image.open(file).size for file in run.files if file.suffix == ".jpg"}) > 1


def test_the_microphone_follows_the_cameras_clock(replay):
    run = replay("microphone")
    packets = [each.data for each in run.sent(usb.SOUND)]
    assert {len(data) for data in packets[1:]} == {14, 16}
    with wave.open(str(run.folder / "audio.wav")) as sound:
        assert sound.readframes(sound.getnframes()) == b"".join(packets)


def test_the_webcam_obeys_every_control_as_its_model_does(replay, camera):
    run, controls = replay("controls"), scenario("controls")["usb"]["controls"]
    written = [each for each in asked(run, usb.SET_CUR) if each.index >> 8 and each.completed]
    assert len({(each.index, each.value) for each in written}) == len(controls) == 7
    encode = "encode", "--design=webcam", "pattern:scene", "--size=128x96", "--frames=3"
    assert run.frames[:3] == camera(*encode, *(f"--control={each}" for each in controls)).frames
    assert run.frames[0] != camera(*encode).frames[0]


def test_the_webcam_takes_controls_in_mid_stream(replay):
    run = replay("controls-in-mid-stream")
    video = run.sent(usb.VIDEO)
    during = [e for e in run.transfers if video[0].token.ms < e.ms < video[-1].token.ms]
    assert sum(each.request == usb.SET_CUR and each.completed for each in during) >= 3
    assert len(run.frames) == scenario("controls-in-mid-stream")["video"]["frames"]


@pytest.mark.nightly
@pytest.mark.parametrize("design", ["uvc", "uvc_device"])
def test_the_scenarios_and_a_few_seeds_leave_no_hole(tmp_path, design):
    pixlock("regress", "--design", design, "--seeds", "0:24", "--out", tmp_path)
    digests = sum(path.parent.name == design for path in VECTORS.values())
    stages = json.loads((tmp_path / "result.json").read_text())["stages"]
    assert {"name": "digest", "compared": digests} in stages
    coverage = (tmp_path / "coverage.txt").read_text()
    assert "usb frames" in coverage and "Holes:" not in coverage
