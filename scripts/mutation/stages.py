"""Which stage of the data path a file belongs to."""

import re
from pathlib import Path

from ports import stages as described

from .switch import without_comments

# A bug in the chip's control or peripherals may rightly show in any stage.
MODULES = {name: stage.module for name, stage in described.STAGES.items()}
MODULES |= {name: f"pixlock_{name}" for name in ("buffer", "host")}
MODULES |= {name: f"pixlock_usb_{name}" for name in ("line", "packet", "transaction")}
MODULES |= {
    name: f"pixlock_uvc_{name}"
    for name in (
        "gate",
        "rate",
        "yuy2",
        "serializer",
        "crossing",
        "queue",
        "payload",
        "microphone",
        "button",
        "request",
    )
}


def stages_by_file(rtl: dict[str, str]) -> dict[str, set[str]]:
    """A stage is its module and all below it. A shared cell has several stages, control none."""
    files = {Path(name).stem: name for name in rtl}
    stages: dict[str, set[str]] = {name: set() for name in rtl}

    def mark(module: str, stage: str) -> None:
        if module in files and stage not in stages[files[module]]:
            stages[files[module]].add(stage)
            for child in re.findall(r"\bpixlock_\w+", without_comments(rtl[files[module]])):
                mark(child, stage)

    for stage, module in MODULES.items():
        mark(module, stage)
    return stages
