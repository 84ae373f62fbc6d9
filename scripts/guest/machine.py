"""Boots the guest under qemu's software emulation, with no network."""

import os
import shutil
import subprocess
import tarfile
from pathlib import Path

MEGABYTES = 512


class GuestError(Exception):
    """The guest gave no verdict."""


def make_initramfs(guest: Path, scratch: Path) -> Path:
    root = shutil.copytree(guest / "root", scratch / "root")
    shutil.copy(Path(__file__).with_name("init"), root)
    names = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
    with (scratch / "initramfs").open("wb") as archive:
        command = ["cpio", "--quiet", "-o", "-H", "newc", "-R", "0:0"]
        subprocess.run(command, input=names.encode(), stdout=archive, cwd=root, check=True)
    return scratch / "initramfs"


def boot(socket: Path, variables: dict[str, object], seconds: int, out: Path) -> None:
    """Runs `init`, and leaves its files in `out`. The folder of `socket` is for scratch files."""
    guest = Path(os.environ["PIXLOCK_GUEST"]).absolute()
    scratch = socket.parent
    disk = scratch / "disk"
    disk.touch()
    os.truncate(disk, MEGABYTES << 20)
    settings = " ".join(f"{name}={value}" for name, value in variables.items())
    command = [
        *("qemu-system-x86_64", "-accel", "tcg", "-m", str(MEGABYTES), "-nodefaults"),
        *("-nic", "none", "-display", "none", "-no-reboot", "-serial", "stdio"),
        *("-kernel", str(guest / "vmlinuz"), "-initrd", str(make_initramfs(guest, scratch))),
        *("-append", f"console=ttyS0 quiet panic=-1 {settings}"),
        *("-drive", f"file={disk.name},format=raw,if=virtio"),
        # qemu discards a stream's packets if the guest falls far behind, as on a busy machine. So
        # the guest's clock counts instructions, and the controller skips no frames to catch up.
        *("-icount", "shift=1", "-global", "piix3-usb-uhci.maxframes=1000000"),
        # qemu counts an empty packet as 2048 bytes, and would then skip the other stream's.
        *("-device", "piix3-usb-uhci,bandwidth=16384"),
        *("-chardev", f"socket,id=camera,path={socket.name}"),
        *("-device", "usb-redir,chardev=camera"),
    ]
    console = out / "console.log"
    with console.open("wb") as log:
        try:
            subprocess.run(
                command,
                cwd=scratch,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                timeout=seconds,
                check=True,
            )
        except subprocess.SubprocessError as error:
            raise GuestError(f"qemu failed or hung: see {console}") from error
    with tarfile.open(disk) as archive:
        for member in archive:
            if file := archive.extractfile(member):
                (out / Path(member.name).name).write_bytes(file.read())
    if not (out / "kernel.log").exists():
        raise GuestError(f"the guest did not finish: see {console}")
