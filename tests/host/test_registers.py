"""The SystemRDL map against the files made from it, and against the chip at its SPI pins."""

import subprocess

import pytest
from systemrdl import RDLCompiler

import pixlock

# The only register whose value a host cannot see at its reset value: the port is chosen by then.
SLAVE_SEL_CTRL, AS_SPI = 0x50, 0x01
# By the time that the test looks, this has done its work and reads 0 again.
SELF_CLEARING = {"RELOAD_TABLES"}


@pytest.fixture(scope="module")
def registers(root):
    compiler = RDLCompiler()
    compiler.compile_file(str(root / "rtl/chip/pixlock.rdl"))
    return {
        register.absolute_address: register for register in compiler.elaborate().top.registers()
    }


class Chip:
    def __init__(self, board):
        self.board = board

    def restart(self):
        self.board.power(False, True)
        self.board.power(True, True)
        self.board.delay_us(610)
        self.read(0)

    def read(self, address):
        return self.board.spi_transfer([0, address, 0, 0])[3]

    def write(self, address, value):
        self.board.spi_transfer([0x80, address, 0, value])


@pytest.fixture
def chip():
    with pixlock.Board(seed=5) as board:
        board.gpio(0)
        chip = Chip(board)
        chip.restart()
        yield chip


def mask(field):
    return (1 << field.width) - 1 << field.low


def reset_value(register):
    if register.absolute_address == SLAVE_SEL_CTRL:
        return AS_SPI
    return sum((field.get_property("reset") or 0) << field.low for field in register.fields())


def stores(field):
    return (
        field.is_sw_writable
        and field.is_sw_readable
        and not field.get_property("onwrite")
        and field.inst_name not in SELF_CLEARING
    )


def test_the_header_and_the_page_are_current(root, tmp_path):
    subprocess.run([root / "scripts/registers", tmp_path], check=True)
    made = [path.relative_to(tmp_path) for path in tmp_path.rglob("*") if path.is_file()]
    assert len(made) == 8
    for name in made:
        assert (tmp_path / name).read_text() == (root / name).read_text(), "run scripts/registers"


def test_every_address_reads_its_reset_value_and_unused_ones_ignore_writes(chip, registers):
    for address in set(range(256)) - set(registers):
        chip.write(address, 0xFF)
    expected = {a: reset_value(registers[a]) if a in registers else 0 for a in range(256)}
    assert {address: chip.read(address) for address in range(256)} == expected


def test_every_bit_has_its_access_type(chip, registers):
    for address, register in registers.items():
        start = reset_value(register)
        stored = sum(mask(field) for field in register.fields() if stores(field))
        for value in [1 << bit for bit in range(8)] + [0xFF, 0x00, start]:
            chip.write(address, value)
            chip.board.delay_us(60 if register.inst_name == "JPEG_ENC_CTL1" else 0)
            expected = value & stored | start & ~stored
            if register.inst_name == "FB_ADDR_2" and value & 0x18:
                expected |= 0x20  # PREFETCH_DONE
            if register.inst_name == "I2C_CTL_3":
                chip.board.delay_us(150)  # a read of no sensor, after which I2C_RACK is low
                assert chip.read(address) | 0x02 == expected, f"I2C_CTL_3 after {value:#04x}"
            else:
                assert chip.read(address) == expected, f"{register.inst_name} after {value:#04x}"
        if register.inst_name in ("DIFF_JPEG_CTRL", "HWR_FB_EN", "HWDATA_FB", "I2C_HI_DATA"):
            chip.restart()  # these have changed other registers


def test_no_two_registers_share_storage(chip, registers):
    plain = [
        address
        for address, register in registers.items()
        if all(stores(field) for field in register.fields()) and register.inst_name != "HWDATA_FB"
    ]
    assert len(plain) > 35
    masks = {address: sum(map(mask, registers[address].fields())) for address in plain}
    for step in (37, 91):
        for address in plain:
            chip.write(address, address * step & 0xFF)
        assert {a: chip.read(a) for a in plain} == {a: a * step & masks[a] for a in plain}
