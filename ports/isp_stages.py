"""The stages of the image signal processor. Their settings are fields of its registers."""

from .description import Setting, Stage, Stream, video
from .isp_fields import FIELDS

RAW16 = video(16)
MOSAIC20 = video(20)
MOSAIC12 = video(12)
RGB36 = video(12, channels=3)
PIXELS30 = video(10, channels=3)
OUTPUT = video(8, channels=3)
STATS = Stream(data=30)
RESULTS = Stream(data=16)
NODES = Stream(data=26)

HEIGHT = {"height_i": "height[10:0]"}
SIZE = {"width_i": "width[11:0]"} | HEIGHT


def fields(block: str, names: str = "", *, but: str = "", prefix: str = "") -> dict[str, Setting]:
    """Of a block of registers: those named, or else all but some."""
    keys = [key for key in FIELDS if key.startswith(f"{block}.")]
    chosen = names.split() or [key.partition(".")[2] for key in keys]
    return {
        prefix + name: Setting(*FIELDS[f"{block}.{name}"], key=f"{block}.{name}")
        for name in chosen
        if name not in but.split()
    }


BAYER = fields("input", "bayer")
TRIGGER = {"trigger": Setting(1)}

ISP_STAGES = [
    Stage(
        "crop",
        RAW16,
        RAW16,
        fields("crop", "left top")
        | fields("crop", "width height", prefix="crop_")
        | fields("flip", "horizontal"),
    ),
    Stage("decompand", RAW16, MOSAIC20, fields("decompand")),
    Stage(
        "pattern", MOSAIC20, MOSAIC20, BAYER | fields("mode") | fields("pattern"), frame_ports=SIZE
    ),
    Stage("defect", MOSAIC20, MOSAIC20, fields("defect"), frame_ports=HEIGHT),
    Stage("denoise", MOSAIC20, MOSAIC20, fields("denoise"), frame_ports=HEIGHT),
    Stage("gain", MOSAIC20, MOSAIC20, BAYER | fields("gain")),
    Stage("shading", MOSAIC20, MOSAIC20, BAYER | fields("shading"), NODES, SIZE),
    Stage("stats", MOSAIC20, STATS, BAYER | fields("stats"), frame_ports=SIZE),
    Stage(
        "tiles",
        MOSAIC20,
        video(14, channels=2),
        fields("tone", "key anchor edge span"),
        frame_ports=SIZE,
    ),
    Stage(
        "tone", MOSAIC20, MOSAIC12, fields("tone", "on local gain most_gain shoulder"), NODES, SIZE
    ),
    Stage(
        "block_stats",
        MOSAIC12,
        Stream(data=32, channels=2),
        BAYER | fields("block_stats", but="auto_clear"),
        frame_ports=HEIGHT,
    ),
    Stage("demosaic", MOSAIC12, RGB36, BAYER | fields("demosaic"), frame_ports=HEIGHT),
    Stage("matrix", RGB36, RGB36, fields("matrix")),
    Stage("sharpen", RGB36, RGB36, fields("sharpen"), frame_ports=HEIGHT),
    Stage(
        "gamma",
        RGB36,
        PIXELS30,
        fields("gamma", "on") | fields("exposure_now", "fade"),
        Stream(data=22),
    ),
    Stage("ycbcr", PIXELS30, PIXELS30, fields("ycbcr") | fields("format", "deep limited")),
    Stage("effect", PIXELS30, PIXELS30, fields("effect")),
    Stage("format", PIXELS30, OUTPUT, fields("format")),
    Stage(
        "exposure",
        STATS,
        RESULTS,
        TRIGGER
        | fields("exposure")
        | fields("denoise", "slope")
        | fields("exposure_now", "luma fade sensor_time next_gain filtered countdown"),
    ),
    Stage(
        "balance",
        STATS,
        RESULTS,
        TRIGGER
        | fields("balance")
        | fields("gain", "red green_r green_b blue")
        | fields("matrix", but="on")
        | fields("warm", prefix="warm_")
        | fields("cool", prefix="cool_")
        | fields("balance_now", "red_ratio blue_ratio"),
    ),
]
