"""pixlock_isp and pixlock_isp_chip, as the tops in harness/designs/isp present them."""

from .description import Group, Link, Part, Signal, Stage, Stream, Word
from .isp_stages import ISP_STAGES, OUTPUT, RAW16

STAGES = ["framer", *(stage.name for stage in ISP_STAGES), "registers"]

ACCESSES = Stream(data=37)  # as isp_top.v explains
PORTS = Stage("isp", RAW16, OUTPUT, reference=ACCESSES)

CORE = "isp.core"
SCOPES = {
    f"{CORE}.mosaic": "crop decompand pattern defect denoise gain shading",
    f"{CORE}.colours": "demosaic matrix sharpen gamma ycbcr effect format",
    f"{CORE}.with_tone.mapper": "tiles",
    f"{CORE}.loops": "exposure balance",
    CORE: "stats tone block_stats",
}
OUTPUTS = {stage.name: stage.output for stage in ISP_STAGES}

EVENTS = Word(
    "IspEventTap",
    CORE,
    events=Group(
        restart="restart_o",
        applied="applied",
        frame_starts="frame_starts",
        refuses="refuses",
        loops_start="loops_start",
        frame_ends="frame_ends",
        learnt="learnt_o",
        errors=Signal("error_o", 5),
        overrun="overrun_i",
        acts="registers.acts_q",
        done="bus_done_o",
    ),
    idle="idle_o",
    halted="standby_i",
    auto_start="auto_start_i",
    gpio=Signal("gpio_i", 5),
    loops_offered="loops.offered",
    loops_take="loops.passes",
    smooths="with_tone.mapper.write",
    smoothed=Signal("with_tone.mapper.write_data", 14),
)

BUS = Word(
    "IspBusTap",
    CORE,
    address=Signal("registers.address_q", 16),
    written=Signal("registers.data_q", 16),
    strobes=Signal("registers.write_q", 2),
    fetched=Signal("bus_data_o", 16),
    refused="bus_refused_o",
)

TAPS = Part(
    "IspTaps",
    events=EVENTS,
    bus=BUS,
    sensor=Word(
        "IspSensorTap", CORE, time=Signal("sensor_time_o", 16), gain=Signal("sensor_gain_o", 10)
    ),
    entered=Link(f"{CORE}.framer", "in", RAW16),
    framer=Link(f"{CORE}.framer", "out", RAW16),
    **{
        name: Link(scope, "out", OUTPUTS[name], wires=f"{name}_out")
        for scope, names in SCOPES.items()
        for name in names.split()
    },
    output=Link(CORE, "out", OUTPUT),
)
