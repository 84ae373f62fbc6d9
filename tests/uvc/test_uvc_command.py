"""`run` and `encode` on the USB cameras, as a user calls them, and the camera's targets."""

import io
import subprocess
import wave
import xml.etree.ElementTree as ElementTree

import cv2
import numpy as np
import pytest
from PIL import Image
from processes import pixlock, run
from samples import photograph, planes, uyvy

UVC = "--design=uvc"
SMALL = "--size=128x96", "--set=usb.frame_us=12000"
CLIP = "--frames=3", "--audio=pattern:sound", *SMALL
BYTES_A_FRAME = 1021 * 1000 // 30  # that the largest isochronous packets carry


def write_uyvy(path, *pictures):
    path.write_bytes(b"".join(uyvy(*each).tobytes() for each in pictures))
    return path


def ffmpeg_planes(path, width, height, *options, layout="yuvj422p"):
    """Y, Cb and Cr, in the full range."""
    output = "-f", "rawvideo", "-pix_fmt", layout, "-"
    done = run("ffmpeg", "-v", "error", *options, "-i", path, *output, text=False)
    parts = np.split(np.frombuffer(done.stdout, "u1"), [width * height, width * height * 3 // 2])
    return [part.reshape(height, -1).astype(int) for part in parts]


def decoded(jpeg, mode="RGB"):
    image = Image.open(io.BytesIO(jpeg))
    image.draft(mode, image.size)
    return np.asarray(image).astype(int)


def psnr(difference):
    return 10 * np.log10(255**2 / np.mean(difference**2.0))


@pytest.mark.parametrize("design", ["uvc", "uvc_device", "webcam"])
def test_a_run_leaves_its_files_and_encode_gives_the_same_frames(camera, design):
    stream = camera("run", f"--design={design}", *CLIP)
    assert {file.name for file in stream.folder.iterdir()} == {
        *("frame-0000.jpg", "frame-0001.jpg", "frame-0002.jpg", "frames.csv", "audio.wav"),
        *("usb.csv", "usb.pcap", "result.json", "junit.xml", "report.html"),
    }
    result, sizes = stream.result, [len(frame) for frame in stream.frames]
    assert (result["status"], result["frames"], result["bytes"]) == ("match", 3, sum(sizes))
    assert [int(row["bytes"]) for row in stream.table] == sizes
    compared = {stage["name"]: stage["compared"] for stage in result["stages"]}
    assert compared["libjpeg"] == compared["queue"] == sum(sizes)
    assert all(compared[name] for name in ("microphone", "request", "line", "usb_host"))
    suites = ElementTree.parse(stream.folder / "junit.xml").getroot()
    assert (suites.get("tests"), suites.get("failures")) == ("1", "0")
    page = (stream.folder / "report.html").read_text()
    assert "<h2>USB</h2>" in page and "frames per second" in page
    assert camera("encode", f"--design={design}", "--frames=3", *SMALL).frames == stream.frames


def test_the_seed_decides_the_traffic(camera):
    noisy = "run", "--design=uvc_device", *CLIP, "--set=host.errors=10", "--set=host.jitter=100"
    first, again, other = (
        camera(*noisy, *seed).pcap.read_bytes() for seed in ([], ["--seed=1"], ["--seed=2"])
    )
    assert first == again != other


@pytest.mark.parametrize("quality", [1, 90])
def test_a_fixed_quality_gives_the_encoders_files_on_both_transfer_types(
    camera, media, tmp_path, quality
):
    pictures = [planes(photograph(media, name, (128, 96))) for name in ("coffee.png", "ihc.png")]
    given = write_uyvy(tmp_path / "two.uyvy", *pictures), "--size=128x96", "--quality", quality
    expected = camera("encode", "--design=encoder", *given).frames
    assert len(set(expected)) == 2
    for transfer in "iso", "bulk":
        stream = camera("run", UVC, *given, "--transfer", transfer, "--set=usb.frame_us=0")
        assert stream.frames == expected and stream.numbers == [0, 1]
    theirs = io.BytesIO()
    Image.new("RGB", (16, 8)).save(theirs, "JPEG", quality=quality)
    assert Image.open(stream.files[0]).quantization == Image.open(theirs).quantization


def test_each_frame_has_the_number_of_its_input(camera, tmp_path):
    levels = [30, 90, 150, 210]
    chroma = np.full((96, 64), 128, "u1")
    flat = [(np.full((96, 128), level, "u1"), chroma, chroma) for level in levels]
    given = write_uyvy(tmp_path / "steps.uyvy", *flat), "--size=128x96"
    stream = camera("run", UVC, *given, "--set=usb.frame_us=4000")
    assert stream.numbers == [0, 1, 2, 3]
    assert [decoded(frame).mean() for frame in stream.frames] == pytest.approx(levels, abs=1)


@pytest.mark.parametrize(
    "width, height", [(352, 288), (320, 240), (176, 144), (160, 120), (128, 96)]
)
def test_resized_frames_are_close_to_opencvs(camera, media, tmp_path, width, height):
    picture = planes(photograph(media, "astronaut.png", (640, 480)))
    given = write_uyvy(tmp_path / "vga.uyvy", picture), "--size=640x480", "--quality=100"
    (file,) = camera("encode", UVC, *given, f"--resolution={width}x{height}").files
    # The weights are 16ths, which is exact for a half and a quarter. JPEG adds a step or two.
    least_psnr, most_error = (52, 2) if width in (320, 160) else (45, 12)
    for plane, ours in zip(picture, ffmpeg_planes(file, width, height), strict=True):
        difference = ours - cv2.resize(plane, ours.shape[::-1], interpolation=cv2.INTER_AREA)
        assert psnr(difference) > least_psnr and abs(difference).max() <= most_error
        assert abs(difference.mean()) < 0.3


def test_a_small_picture_gets_a_black_border_and_a_note(camera, tmp_path):
    Image.new("RGB", (64, 48), "white").save(tmp_path / "white.png")
    stream = camera("encode", UVC, tmp_path / "white.png", "--quality=100")
    assert "128x96" in stream.said and "black border" in stream.said
    expected = np.pad(np.full((48, 64, 3), 255), [(24, 24), (32, 32), (0, 0)])
    assert abs(decoded(stream.frames[0]) - expected).max() <= 2


def test_ffmpeg_reads_yuy2_as_the_picture(camera, media, tmp_path):
    picture = planes(photograph(media, "astronaut.png", (128, 96)))
    given = UVC, write_uyvy(tmp_path / "in.uyvy", picture), *SMALL, "--format=yuy2"
    stream = camera("run", *given)
    raw = "-f", "rawvideo", "-pix_fmt", "yuyv422", "-s", "128x96"
    for plane, read in zip(picture, ffmpeg_planes(stream.files[0], 128, 96, *raw), strict=True):
        assert abs(read - plane).max() <= 1
    assert camera("encode", *given).frames == stream.frames


@pytest.mark.parametrize("transfer", ["iso", "bulk"])
def test_the_sound_arrives_sample_for_sample(camera, tmp_path, transfer):
    samples = np.random.default_rng(1).integers(-32768, 32768, 2000).astype("<i2").tobytes()
    with wave.open(str(tmp_path / "in.wav"), "wb") as given:
        given.setparams((1, 2, 8000, 0, "NONE", ""))
        given.writeframes(samples)
    options = "--transfer", transfer, "--audio", tmp_path / "in.wav", "--frames=3", *SMALL
    stream = camera("run", "--design=uvc_device", *options)
    with wave.open(str(stream.folder / "audio.wav")) as heard:
        assert heard.getparams()[:3] == (1, 2, 8000) and heard.getnframes() > 200
        sound = heard.readframes(heard.getnframes())
    # The microphone runs before the host listens, for the 2 ms of the enumeration.
    assert samples.find(sound) in range(0, 2 * 8 * 3, 2)


def mean_level(rgb):
    return rgb.mean()


def spread(rgb):
    return rgb.mean(2).std()


def colourfulness(rgb):
    return np.ptp(rgb, axis=2).mean()


def warmth(rgb):
    return rgb[..., 0].mean() / rgb[..., 2].mean()


@pytest.fixture
def shot(camera, media):
    """The webcam's picture when its loops have settled."""

    def take(*controls):
        given = media / "chelsea.png", "--size=200x150", "--frames=12", "--quality=90"
        options = (f"--control={each}" for each in controls)
        return decoded(camera("encode", "--design=webcam", *given, *options).frames[-1])

    return take


@pytest.mark.parametrize(
    "control, settings, measure, manual",
    [
        ("brightness", (-40, 0, 40), mean_level, []),
        ("contrast", (32, 64, 96), spread, []),
        ("saturation", (20, 64, 110), colourfulness, []),
        # The bluer the light is said to be, the more red is added.
        ("temperature", (2800, 4500, 6500), warmth, ["auto_balance=0"]),
        ("exposure_time", (10, 30, 90), mean_level, ["exposure_mode=1"]),
    ],
)
def test_each_control_moves_the_picture_its_way(shot, control, settings, measure, manual):
    low, middle, high = (measure(shot(*manual, f"{control}={each}")) for each in settings)
    assert 1.1 * low < middle < high / 1.1


@pytest.mark.parametrize(
    "control, measure", [("temperature=2800", warmth), ("exposure_time=30", mean_level)]
)
def test_the_loops_overrule_manual_values_until_they_are_turned_off(shot, control, measure):
    assert measure(shot(control)) == pytest.approx(measure(shot()), rel=0.1)


def assert_refused(folder, cause, *arguments):
    before = set(folder.iterdir())
    done = pixlock(*arguments, "--out", "out", cwd=folder, status=2)
    assert cause in done.stderr and done.stdout == ""
    assert set(folder.iterdir()) == before


@pytest.mark.parametrize(
    "design, options, cause",
    [
        ("uvc", "--transfer interrupt", '"iso", "bulk", not "interrupt"'),
        ("uvc", "--quality 101", "--quality"),
        ("uvc", "--format h264", '"mjpeg", "yuy2", not "h264"'),
        ("uvc", "--resolution 800x600", '"128x96", not "800x600"'),
        ("uvc", "--format yuy2 --resolution 640x480", "YUY2 has only the sizes"),
        ("uvc", "--control brightness=3", "`webcam`"),
        ("uvc", "--audio missing.wav", "missing.wav: No such file"),
        ("uvc", "--audio pattern:noise", "pattern:sound"),
        ("uvc", "--set host.mischief=pause,dance", "dance"),
        ("uvc", "missing.png", "missing.png: No such file"),
        ("uvc", "--set usb.divider=4", "1, 2, 3 or 6"),
        ("uvc", "--set usb.video_khz=5", "at least 10000"),
        ("uvc", "--set usb.speed=1", "usb.speed"),
        ("uvc_device", "--set usb.alternate=5", "usb.alternate must be"),
        ("uvc_device", "--set usb.clock_ppm=2501", "-2500 to 2500"),
        ("uvc_device", "--set host.jitter=101", "host.jitter must be"),
        ("webcam", "--control gamma=1", "choose from brightness"),
        ("webcam", "--control brightness=128", "-128 to 127"),
        ("webcam", "--control brightness", "brightness must be"),
        ("webcam", "--resolution 640x480", "cannot enlarge"),
        ("webcam", "--audio missing.wav", "missing.wav: No such file"),
        ("webcam", "--set format.deep=1", "`format`"),
    ],
)
def test_bad_options_are_refused(tmp_path, design, options, cause):
    given = "--design", design, "--size=128x96", "--frames=1", *options.split()
    assert_refused(tmp_path, cause, "run", *given)


@pytest.mark.parametrize(
    "design, text, cause",
    [
        ("uvc", '[host]\nmischief = ["dance"]', "choose from pause"),
        ("uvc", "[host]\nerrors = 51", "0 to 50"),
        ("uvc", "[usb]\ndivider = 5", "1, 2, 3 or 6"),
        ("uvc", "[source]\nbytes = 10", "bytes"),
        ("uvc_device", "[host]\nevery_length = 3", "every_length"),
        ("webcam", '[usb]\ncontrols = ["contrast=-1"]', "0 to 255"),
        ("webcam", "[bench]\nhostile = true", "isp and isp_chip"),
    ],
)
def test_bad_scenarios_are_refused_at_their_line(tmp_path, design, text, cause):
    (tmp_path / "bad.toml").write_text(f'version = 1\ndesign = "{design}"\n{text}\n')
    for part in cause, "bad.toml:4":
        assert_refused(tmp_path, part, "replay", "bad.toml")


def test_the_model_alone_refuses_frames_of_random_bytes(tmp_path):
    assert_refused(tmp_path, "bytes", "encode", "--design=uvc_device", "--set=source.bytes=10")


@pytest.mark.parametrize(
    "options, unused",
    [
        ("--format=yuy2 --quality=50", "quality"),
        ("--transfer=bulk --set=usb.alternate=1", "alternate"),
        ("--audio=pattern:sound", "only the frames"),
    ],
)
def test_an_option_with_no_effect_gets_a_note(camera, options, unused):
    assert unused in camera("encode", UVC, "--size=128x96", "--frames=1", *options.split()).said


@pytest.fixture
def clip(camera, media):
    """Gives a command so many frames of vtest.avi, in VGA."""

    def call(command, frames):
        scale = "scale=640:480:out_color_matrix=bt601:out_range=full"
        output = "-frames:v", str(frames), "-pix_fmt", "yuv422p", "-f", "yuv4mpegpipe", "-"
        ffmpeg = "ffmpeg", "-nostdin", "-v", "error", "-i", media / "vtest.avi", "-vf", scale
        with subprocess.Popen([*ffmpeg, *output], stdout=subprocess.PIPE) as video:
            return camera(command, UVC, "-", "--frames", frames, stdin=video.stdout)

    return call


@pytest.mark.parametrize("frames", [4, pytest.param(795, marks=pytest.mark.nightly)])
def test_vga_video_has_30_frames_a_second_in_85_percent_of_the_bandwidth(clip, frames):
    stream = clip("run", frames)
    assert Image.open(stream.files[0]).size == (640, 480)
    assert stream.numbers == list(range(frames)) and stream.measured["frames dropped"] == 0
    # The last frame may end later in its period than the first.
    assert stream.measured["frames per second"] >= 30 - max(2 / frames, 0.05)
    assert stream.measured["percent of the reserved bandwidth"] >= 85


def test_the_models_frames_of_the_clip_fill_the_bandwidth_and_do_not_pile_up(clip):
    frames = clip("encode", 30).frames
    assert np.mean([len(frame) for frame in frames]) >= 0.85 * BYTES_A_FRAME
    backlog = 0
    for frame in frames:
        backlog = max(backlog + len(frame) - BYTES_A_FRAME, 0)
        assert backlog < BYTES_A_FRAME / 2


@pytest.mark.parametrize(
    "pattern", ["noise", "speckle", "basis", "codes", "stripes", "scene", "mixed"]
)
def test_frames_fit_the_bus_within_4_of_a_cut(camera, pattern):
    inputs = ["pattern:flat"] * 3 + [f"pattern:{pattern}"] * 9
    frames = camera("encode", UVC, *inputs, "--size=640x480", "--frames=12").frames
    assert len(frames[3]) > 3 * len(frames[2])
    assert max(map(len, frames[3 + 4 :])) <= BYTES_A_FRAME
