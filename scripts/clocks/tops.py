"""The clocks of each top module, and the inputs that they time."""

from fnmatch import fnmatchcase

NO_CLOCK = "no clock"
# For each clock, the patterns of its inputs. All other inputs may change at any moment.
Clocks = dict[str, tuple[str, ...]]

USB = ("rst_i", "bulk_i", "audio_*")
TOPS: dict[str, Clocks] = {
    "pixlock_chip": {
        "clk_i": ("mic_*", "aux_*"),
        "spclk_i": ("sdata_i", "shref_i", "svref_i"),
        "hsclk_i": ("hsimo_i", "hss_i"),
    },
    "pixlock_uvc_device": {"clk_i": USB, "video_clk_i": ("s_axis_*",)},
    "pixlock_uvc": {"clk_i": USB, "video_clk_i": ("s_axis_*", "width_i", "height_i", "quality_i")},
    "pixlock_webcam": {
        "clk_i": USB,
        "video_clk_i": ("setup_*", "quality_i"),
        "pixclk_in_i": ("fv_in_i", "lv_in_i", "din_i"),
    },
}


def clock_of_pin(clocks: Clocks, pin: str) -> str:
    for clock, patterns in clocks.items():
        if any(fnmatchcase(pin, pattern) for pattern in patterns):
            return clock
    return NO_CLOCK
