"""An independent decoder, sigrok's, reads our waveforms as we intend them."""

import pytest
from processes import run

import pixlock

H_CAP_WIDTH = 0xA5  # it and the three after it reset to 50 00 00 3C


@pytest.fixture
def vcd(tmp_path):
    return tmp_path / "pins.vcd"


def recording(vcd, port="spi", **options):
    board = pixlock.Board(port, **options)
    board.delay_us(700)
    board.record_pins(vcd)
    board.delay_us(2)
    return board


def decode(vcd, decoder, annotations, step_ns=10):
    command = ["sigrok-cli", "-i", vcd, "-I", f"vcd:downsample={step_ns}:compress=10000"]
    output = run(*command, "-P", decoder, "-A", annotations)
    assert output.stderr == ""
    return [line.split(": ", 1)[1] for line in output.stdout.splitlines()]


def i2c(vcd, scl, sda):
    shown = "start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write"
    events = decode(vcd, f"i2c:scl={scl}:sda={sda}", f"i2c={shown}:warnings")
    return ", ".join(event for event in events if event not in ("Read", "Write"))


@pytest.mark.parametrize("mode", [0, 3])
def test_spi_at_27_mhz(vcd, mode):
    with recording(vcd, spi_mode=mode) as board:
        board.spi_transfer([0])
        board.spi_transfer([0x80, H_CAP_WIDTH + 1, 0, 0x12, 0xED])
        board.spi_transfer([0, H_CAP_WIDTH, 0, 0, 0, 0, 0])
    spi = f"spi:clk=HSCLK:mosi=HSIMO:miso=HSOMI:cs=HSS:cpol={mode // 3}:cpha={mode // 3}"
    sent = decode(vcd, spi, "spi=mosi-transfer:warnings", step_ns=1)
    assert sent == ["00", "80 A6 00 12 ED", "00 A5 00 00 00 00 00"]
    assert decode(vcd, spi, "spi=miso-transfer", step_ns=1)[2] == "FF FF FF 50 12 ED 3C"


def test_i2c_at_1_mhz(vcd):
    with recording(vcd, "i2c", i2c_alternate=True) as board:
        board.i2c_transfer(0x46, [H_CAP_WIDTH + 1, 0x12])
        board.i2c_transfer(0x46, [H_CAP_WIDTH], 2)
    assert i2c(vcd, "HSCLK", "HSOMI") == (
        "Start, Address write: 46, ACK, Data write: A6, ACK, Data write: 12, ACK, Stop, "
        "Start, Address write: 46, ACK, Data write: A5, ACK, "
        "Start repeat, Address read: 46, ACK, Data read: 50, ACK, Data read: 12, NACK, Stop"
    )


def test_uart(vcd):
    commands = [0x00, 0x02, H_CAP_WIDTH + 1, 0x12, 3 << 2, H_CAP_WIDTH]
    with recording(vcd, "uart") as board:
        board.uart_write(commands)
        board.delay_us(50)
    uart = "uart:rx=HSS:tx=HSCLK:baudrate=1000000"
    assert decode(vcd, uart, "uart=rx-data:rx-warnings") == [f"{byte:02X}" for byte in commands]
    assert decode(vcd, uart, "uart=tx-data:tx-warnings") == ["50", "12", "00", "3C"]


def control_transactions(vcd, ctl_2, ctl_3, **sensor):
    with recording(vcd) as board:
        board.sensor(0x78, **sensor)
        board.spi_transfer([0])
        board.spi_transfer([0x80, 0xAF, 0, ctl_2, ctl_3])
        board.spi_transfer([0x80, 0xA9, 0, 0x78, 0x08, 0x30, 0xC1, 0x7E])
        board.delay_us(200)
        board.spi_transfer([0x80, 0xB0, 0, ctl_3 | 0x20])
        board.delay_us(250)
    return i2c(vcd, "S_SCL", "S_SDA")


def test_the_control_master_with_16_bit_address_and_data(vcd):
    address = "Start, Address write: 3C, ACK, Data write: 30, ACK, Data write: 08, ACK, "
    assert control_transactions(vcd, 0x90, 0x80, address_bytes=2, data_bytes=2) == (
        f"{address}Data write: C1, ACK, Data write: 7E, ACK, Stop, {address}"
        "Start repeat, Address read: 3C, ACK, Data read: C1, ACK, Data read: 7E, NACK, Stop"
    )


def test_the_control_master_in_sccb(vcd):
    address = "Start, Address write: 3C, ACK, Data write: 08, ACK, "
    assert control_transactions(vcd, 0x11, 0x00) == (
        f"{address}Data write: C1, ACK, Stop, {address}Stop, "
        "Start, Address read: 3C, ACK, Data read: C1, NACK, Stop"
    )
