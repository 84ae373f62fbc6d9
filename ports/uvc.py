"""The USB cameras, as the tops in harness/designs/uvc present them.

Each top defines the macros DEVICE and UVC as the paths of those instances, and fills only the
parts of the taps that it has.
"""

from . import encoder, isp
from .description import Group, Link, Part, Signal, Stage, Stream, Word
from .stages import BYTES, PIXELS

DEVICE_STAGES = [
    *("crossing", "queue", "payload", "microphone", "button"),
    *("request", "transaction", "packet", "line"),
]
VIDEO_STAGES = ["gate", "resize", "rate", *encoder.STAGES, "yuy2", "serializer"]

PORTS = Stage("uvc", PIXELS, BYTES)
SETUP_PORTS = Stage("webcam", Stream(data=32), BYTES)
MARKED_BYTES = Stream(data=10)  # {bad, last, byte}

EVENTS = Word(
    "UsbEventTap",
    "`DEVICE",
    events=Group(
        rx_start="rx_start",
        rx_valid="rx_valid",
        rx_end="rx_end",
        rx_byte="rx_byte",
        rx_done="rx_done",
        pulses=Group(
            start=Signal("start", 4), delivered=Signal("delivered", 4), received="received"
        ),
        send="send",
        next="next",
        tx_taken="tx_taken",
        tx_done="tx_done",
        keep="keep",
        close="close",
        sample="audio_valid_i",
    ),
    levels=Group(
        reset="bus_reset",
        suspended="suspended_o",
        open="open",
        configured="configured_o",
        listening="listening",
        pressed="button_i",
    ),
    pins=Group(dn="usb_dn_o", dp="usb_dp_o"),
    drive="usb_drive_o",
    rx_bit="rx_bit",
    rx_error="rx_error",
    rx_good="rx_good",
    rx_pid=Signal("rx_pid", 4),
    rx_data=Signal("rx_data", 8),
    tx_bit="tx_bit",
    tx_pid=Signal("tx_pid", 4),
    tx_data=Signal("tx_data_q", 8),
)

STATE = Word(
    "UsbStateTap",
    "`DEVICE",
    streaming="streaming",
    stalls=Group(request_stall="request_stall", halted=Signal("halted", 2)),
    ready=Signal("ready", 4),
    frame="frame",
    far="far",
    left=Signal("left", 10),
    queue_data=Signal("queue_data", 8),
    dropped=Signal("dropped_o", 16),
    sound=Signal("audio_data_i", 16),
)

STREAM = Word(
    "UvcStreamTap",
    "`DEVICE",
    streaming="streaming_o",
    yuy2="yuy2_o",
    width=Signal("width_o", 11),
    height=Signal("height_o", 11),
    divider=Signal("divider_o", 3),
    budget=Signal("budget_o", 10),
    control_valid="control_valid_o",
    control=Group(value=Signal("control_value_o", 16), number=Signal("control_number_o", 3)),
)

PATH = Word(
    "UvcPathTap",
    "`UVC",
    runs="runs_q",
    streaming="streaming_o",
    abort="abort",
    halvings=Signal("halvings", 2),
    file_byte="file_byte",
    width=Signal("width_q", 11),
    height=Signal("height_q", 11),
    table_valid="table_valid",
    table_ready="table_ready",
    table_data=Signal("table_data", 8),
    table_addr=Signal("table_addr", 7),
)

FILE = Word(
    "UvcFileTap",
    "`UVC",
    data=Signal("jpeg_data", 32),
    keep=Signal("jpeg_keep", 4),
    last="jpeg_last",
    valid="jpeg_valid",
    ready="word_ready",
)

TAPS = Part(
    "UvcTaps",
    usb=Part(
        "UsbTaps", events=EVENTS, state=STATE, bytes=Link("`DEVICE.crossing", "out", MARKED_BYTES)
    ),
    source=Part("UvcSourceTaps", stream=STREAM, bytes=Link("`DEVICE.crossing", "in", MARKED_BYTES)),
    video=Part(
        "UvcVideoTaps",
        path=PATH,
        entered=Link("`UVC.gate", "in", PIXELS),
        gate=Link("`UVC.gate", "out", PIXELS),
        resize=Link("`UVC", "out", PIXELS, wires="small"),
        encoder=encoder.taps("`UVC.encoder"),
        file=FILE,
        yuy2=Link("`UVC.yuy2", "out", Stream(data=16, last=1)),
    ),
    isp=isp.TAPS,
)
