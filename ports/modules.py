"""The loadable modules of `pixlock`, and the designs in each. CMake and the program both read this.

The chip is in the program itself, and every design that is not named here is in the first.
"""

from typing import NamedTuple


class Module(NamedTuple):
    title: str
    designs: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()  # the modules that it calls into, in the order to load them


MODULES = {
    "others": Module("the encoder and the stages"),
    "isp_designs": Module("the ISP", ("isp", "isp_chip", "isp_to_chip"), ("others",)),
    "uvc_designs": Module("the USB camera", ("uvc", "uvc_device"), ("others",)),
    "webcam_designs": Module("the webcam", ("webcam",), ("others", "isp_designs", "uvc_designs")),
}


def cmake_lists() -> str:
    text = f"set(pixlock_modules {' '.join(MODULES)})\n"
    for name, module in MODULES.items():
        text += f"set(pixlock_needs_{name} {' '.join(module.needs)})\n"
        text += "".join(f"set(pixlock_module_of_{design} {name})\n" for design in module.designs)
    return text


def cpp_table() -> str:
    def listed(names: tuple[str, ...]) -> str:
        return "{" + ", ".join(f'"{name}"' for name in names) + "}"

    rows = (
        f'{{"{n}", "{m.title}", {listed(m.designs)}, {listed(m.needs)}}}'
        for n, m in MODULES.items()
    )
    return f"#pragma once\n#define PIXLOCK_MODULES {', '.join(rows)}\n"
