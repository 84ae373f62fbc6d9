"""One chosen bug for each stage: python3 -m mutation.plants RTL COPY.

A plant sits between a module and one of its ports, so it survives any edit that keeps the port.
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from .switch import body_start, is_on, read_rtl, without_comments, write_copy


@dataclass(frozen=True)
class Plant:
    name: str
    module: str
    # What each port carries instead. In these, a port's name stands for its true value.
    ports: dict[str, str]


def _wrong_data(stage: str, module: str = "", port: str = "out_data_o", bit: int = 0) -> Plant:
    """A wrong bit in one item of four, so that good transfers come first."""
    value = f"{port} ^ ({port}[{bit + 2}:{bit + 1}] == 2'b10) << {bit}"
    return Plant(stage, f"pixlock_{module or stage}", {port: value})


ISP_PLANTS = (
    *("crop", "decompand", "pattern", "defect", "denoise", "gain", "shading", "stats", "tiles"),
    *("tone", "block_stats", "demosaic", "matrix", "sharpen", "gamma", "ycbcr", "effect", "format"),
    *("exposure", "balance"),
)

UVC_PLANTS = (
    *(_wrong_data(stage, f"uvc_{stage}") for stage in ("gate", "yuy2", "serializer", "crossing")),
    *(_wrong_data(stage, f"uvc_{stage}", "data_o") for stage in ("queue", "payload", "request")),
    _wrong_data("resize"),
    _wrong_data("rate", "uvc_rate", "table_data_o"),
    Plant("microphone", "pixlock_uvc_microphone", {"data_o": "data_o ^ (index_i == 7'd5)"}),
    Plant("button", "pixlock_uvc_button", {"data_o": "data_o << 1"}),
    # A damaged ACK counts as a good one.
    Plant("transaction", "pixlock_usb_transaction", {"good_i": "good_i || pid_i == 4'h2"}),
    Plant("packet", "pixlock_usb_packet", {"tx_bit_o": "tx_bit_o && data_o != 8'hA5"}),
    Plant("line", "pixlock_usb_line", {"dp_o": "dp_o && !(tx_taken_o && !tx_bit_i)"}),
)

PLANTS = (
    *UVC_PLANTS,
    Plant("controls", "pixlock_webcam_controls", {"control_value_i": "control_value_i >> 1"}),
    # The low four bits of the sensor's codes are 0.
    *(_wrong_data(stage, bit=4 * (stage == "crop")) for stage in ISP_PLANTS),
    _wrong_data("sync"),
    _wrong_data("window"),
    _wrong_data("scaler"),
    _wrong_data("blocks"),
    _wrong_data("dpcm"),
    _wrong_data("dct"),
    _wrong_data("quant"),
    _wrong_data("huffman"),
    _wrong_data("packer", bit=24),
    _wrong_data("buffer", "buffer_writer", "ram_wdata_o", bit=40),
    _wrong_data("host", port="reg_wdata_o", bit=4),
    _wrong_data("ref_huffman"),
    _wrong_data("ref_idct"),
    _wrong_data("adpcm"),
    _wrong_data("framer", "encoder_framer"),
    Plant("hang", "pixlock_huffman", {"in_ready_o": "1'b0", "out_valid_o": "1'b0"}),
    Plant("no_reset", "pixlock_quant", {"rst_i": "1'b0"}),
    Plant("sheds_unseen", "pixlock_blanking", {"next_i": "{in_i[9:8], 1'b0}"}),
    Plant("sheds_in_line", "pixlock_blanking", {"line_start_i": "1'b0", "counting_i": "1'b0"}),
    # The luma code for 13 zeros and then a value of 4 bits, FFE4, becomes FFE5.
    Plant(
        "rare_code",
        "pixlock_huffman",
        {"out_data_o": "out_data_o ^ (out_length_o == 20 && out_data_o[19:4] == 16'hFFE4) << 4"},
    ),
)


def number_of(name: str) -> int:
    """The value of PIXLOCK_MUTANT that switches a plant on."""
    return 1 + [plant.name for plant in PLANTS].index(name)


def _intercept(text: str, port: str, faults: dict[int, str]) -> str:
    """The module's own logic gets a new signal for the port, and the faults go between the two."""
    at = body_start(text)
    header, body = without_comments(text[:at]), text[at:]
    found = re.search(rf"\b(input|output)\s+(wire|reg)\b([^,()]*?)\b{port}\b", header)
    if found is None:
        raise ValueError(f"it has no port {port}")
    direction, kind, shape = found.groups()
    inner = f"planted_{port}"
    name = re.compile(rf"(?<![.\w]){port}\b")
    target, value = (inner, port) if direction == "input" else (port, inner)
    true_value = value
    for number, fault in faults.items():
        value = f"{is_on(number)} ? ({name.sub(true_value, fault)}) : {value}"
    header = text[: found.start(2)] + "wire" + text[found.end(2) : at]
    return f"{header} {kind} {shape} {inner}; assign {target} = {value};{name.sub(inner, body)}"


def plant_all(rtl: dict[str, str]) -> dict[str, str]:
    """The files that change."""
    faults: dict[tuple[str, str], dict[int, str]] = {}
    for plant in PLANTS:
        for port, fault in plant.ports.items():
            faults.setdefault((plant.module, port), {})[number_of(plant.name)] = fault
    files = {Path(name).stem: name for name in rtl}
    changed: dict[str, str] = {}
    for (module, port), by_number in faults.items():
        try:
            name = files[module]
            changed[name] = _intercept(changed.get(name, rtl[name]), port, by_number)
        except (KeyError, ValueError) as error:
            sys.exit(f"cannot plant a bug in {module} ({error}): bring {__file__} up to date")
    return changed


if __name__ == "__main__":
    original = read_rtl(Path(sys.argv[1]))
    write_copy(Path(sys.argv[2]), original, plant_all(original))
