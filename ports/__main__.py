"""python3 -m ports FOLDER writes the generated files. One that has not changed is not touched."""

import sys
from collections.abc import Iterator
from pathlib import Path

from . import chip, cpp, encoder, isp, modules, uvc, verilog
from .stages import STAGES, coder_taps


def generated() -> Iterator[tuple[str, str]]:
    yield from verilog.tap_files("chip", chip.TAPS, registered=False)
    yield from verilog.tap_files("encoder", encoder.TAPS, registered=True)
    yield from verilog.tap_files("isp", isp.TAPS, registered=True)
    yield "isp.hpp", cpp.tap_header(isp.TAPS)
    yield from verilog.tap_files("uvc", uvc.TAPS, registered=True)
    borrowed = [*cpp.kinds(encoder.TAPS), *cpp.kinds(isp.TAPS)]
    yield "uvc.hpp", cpp.tap_header(uvc.TAPS, ["ports/encoder.hpp", "ports/isp.hpp"], borrowed)
    yield "modules.hpp", modules.cpp_table()
    yield "PixlockModules.cmake", modules.cmake_lists()
    yield "slots.hpp", cpp.slot_header()
    yield "coder.hpp", cpp.tap_header(coder_taps(""))
    enums = ["cmodel/buffer/stored_block.hpp", "cmodel/host/protocol.hpp"]
    yield "chip.hpp", cpp.tap_header(chip.TAPS, [*enums, "ports/coder.hpp"], ["CoderTaps"])
    yield "encoder.hpp", cpp.tap_header(encoder.TAPS, ["ports/coder.hpp"], ["CoderTaps"])
    designs = {"chip": chip.STAGES, "encoder": encoder.STAGES, "isp": isp.STAGES}
    designs |= {"uvc_video": uvc.VIDEO_STAGES, "uvc_device": uvc.DEVICE_STAGES}
    ports = [*STAGES.values(), encoder.PORTS, isp.PORTS, uvc.PORTS, uvc.SETUP_PORTS]
    yield "stages.hpp", cpp.design_header(ports, STAGES, designs)
    tops = "".join(f"set(pixlock_top_{s.name} {s.module})\n" for s in STAGES.values())
    pairs = " ".join(f"{s.name}+{after}" for s in STAGES.values() for after in s.feeds)
    lists = f"set(pixlock_stages {' '.join(STAGES)})\nset(pixlock_neighbours {pairs})\n"
    yield "PixlockStages.cmake", lists + tops


for name, body in generated():
    file = Path(sys.argv[1], name)
    text = f"{'#' if file.suffix == '.cmake' else '//'} Made from ports/. Do not edit.\n{body}"
    if not file.exists() or file.read_text() != text:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
