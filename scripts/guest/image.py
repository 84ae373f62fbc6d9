"""Takes what the guest needs out of unpacked Debian packages: `image PACKAGES GUEST`."""

import re
import shutil
import sys
from pathlib import Path

PROGRAMS = "busybox", "yavta", "aplay"
LIBRARIES = "libc.so.6", "libm.so.6", "libasound.so.2", "ld-linux-x86-64.so.2"
# The host controller comes last: the camera appears with it.
MODULES = "virtio_pci", "virtio_blk", "uvcvideo", "snd-usb-audio", "uhci-hcd"


def load_order(packages: Path) -> list[Path]:
    files = {path.stem: path for path in packages.rglob("*.ko")}
    order: list[Path] = []

    def add(name: str) -> None:
        if files[name] in order:
            return
        needs = re.findall(rb"(?<![a-z])depends=([\w,-]*)\0", files[name].read_bytes())[0].decode()
        for needed in filter(None, needs.split(",")):
            add(needed)
        order.append(files[name])

    for name in MODULES:
        add(name)
    return order


def make_guest(packages: Path, guest: Path) -> None:
    """Writes the kernel as `vmlinuz`, and the files of its initramfs in `root`."""

    def copy(source: Path, target: str) -> None:
        (guest / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, guest / target)

    copy(next(packages.glob("boot/vmlinuz-*")), "vmlinuz")
    for name in PROGRAMS:
        copy(next(packages.rglob(f"bin/{name}")), f"root/bin/{name}")
    for name in LIBRARIES:
        copy(next(packages.rglob(f"x86_64-linux-gnu/{name}")), f"root/lib64/{name}")
    copy(packages / "usr/share/alsa/alsa.conf", "root/usr/share/alsa/alsa.conf")
    for number, module in enumerate(load_order(packages)):
        copy(module, f"root/modules/{number:02}-{module.name}")


if __name__ == "__main__":
    make_guest(*map(Path, sys.argv[1:]))
