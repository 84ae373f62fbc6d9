"""`pixlock` on the USB cameras, and the files that it leaves."""

import csv
import json
from functools import cached_property

import pytest
import usb_traffic
from processes import pixlock


class Recording:
    def __init__(self, folder, *arguments, **options):
        done = pixlock(*arguments, "--out", folder, **options)
        self.folder, self.pcap, self.said = folder, folder / "usb.pcap", done.stderr
        self.result = json.loads((folder / "result.json").read_text())
        self.measured = self.result.get("measurements", {})
        self.files = sorted(folder.glob("frame-*"))
        self.numbers = [int(file.stem.removeprefix("frame-")) for file in self.files]
        self.frames = [file.read_bytes() for file in self.files]

    @cached_property
    def table(self):
        return list(csv.DictReader((self.folder / "usb.csv").read_text().splitlines()))

    @cached_property
    def fates(self):
        return [row["fate"] for row in self.table]

    @cached_property
    def packets(self):
        return usb_traffic.read_packets(self.pcap)

    @cached_property
    def transactions(self):
        return usb_traffic.transactions(self.packets)

    @cached_property
    def transfers(self):
        return usb_traffic.control_transfers(self.transactions)

    def sent(self, endpoint):
        return usb_traffic.sent(self.transactions, endpoint)


@pytest.fixture(scope="session")
def camera(tmp_path_factory):
    """Runs a command, once for all the tests that give the same arguments."""
    recordings = {}

    def call(*arguments, **options):
        if arguments not in recordings:
            recordings[arguments] = Recording(tmp_path_factory.mktemp("usb"), *arguments, **options)
        return recordings[arguments]

    return call
