"""The firmware interface from Python. The manual has a whole capture, which is tested too."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from pixlock import Board, InputError, NoAnswerError, Picture, model

PORT_REGISTER = 0x50
H_ACT = 0xA3


def read(board, address):
    return board.spi_transfer([0x00, address, 0, 0])[3]


def write(board, address, *data):
    board.spi_transfer([0x80, address, 0, *data])


def started(**options):
    board = Board(**options)
    board.delay_us(1000)
    read(board, PORT_REGISTER)  # lost to the detection of the port
    board.delay_us(10)
    return board


def capture(board, width, height, config=0x24):
    """Returns the microseconds until EN_LFC has cleared."""
    write(board, 0x20, 0)
    write(board, 0xA0, config, 0, 1, 0, 0, width // 8, 0, 0, height // 8)
    start = board.time_us()
    write(board, 0xA1, 0x80)
    while read(board, 0xA1) & 0x80:
        assert board.time_us() - start < 100_000
        board.delay_us(500)
    return board.time_us() - start


def write_sensor(board, register, value):
    write(board, 0xAF, 0x50)
    write(board, 0xA9, 0x42, register, 0, value)
    board.delay_us(200)


@pytest.fixture
def spi():
    with started() as board:
        yield board


def test_time_power_and_chip_select(spi):
    spi.spi_select(True)
    spi.spi_transfer(b"\x80\xa3")
    spi.spi_transfer(b"\x00\x5a")
    spi.spi_select(False)
    assert read(spi, H_ACT) == 0x5A

    before = spi.time_us()
    spi.delay_us(45_000)
    assert spi.time_us() - before == pytest.approx(45_000, abs=2)

    spi.power(False, False)
    spi.power(True, True)
    spi.delay_us(1000)
    read(spi, PORT_REGISTER)
    spi.delay_us(10)
    assert (read(spi, PORT_REGISTER), read(spi, H_ACT)) == (1, 0)


def test_gpio_and_the_sensor(spi):
    spi.gpio(0x01)
    write(spi, 0xF1, 0x02, 0x02)
    spi.delay_us(1)
    assert read(spi, 0xF0) & 0x07 == 0x03
    assert spi.outputs().gpio_driven == 0x02
    spi.sensor(0x90, address_bytes=2, data_bytes=2, bus=1)
    spi.sensor_set(0x3000, 0x1234, bus=1)
    assert (spi.sensor_get(0x3000, bus=1), spi.sensor_get(0x3000)) == (0x1234, 0)


def test_threads_may_share_a_board(spi):
    write(spi, H_ACT, 77)
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: read(spi, H_ACT), range(200))) == {77}


def test_i2c(tmp_path):
    with Board("i2c", i2c_alternate=True) as board:
        board.record_pins(tmp_path / "pins.vcd")
        board.delay_us(1000)
        board.i2c_transfer(0x46, [H_ACT, 9])
        assert board.i2c_transfer(0x46, [H_ACT], 1) == b"\x09"
        with pytest.raises(NoAnswerError):
            board.i2c_transfer(0x44, [H_ACT], 1)
    assert "$enddefinitions" in (tmp_path / "pins.vcd").read_text()


def test_uart():
    with Board("uart") as board:
        board.delay_us(1000)
        board.uart_write([0x00])  # lost to the detection of the port
        board.delay_us(100)
        board.uart_write([0x00, PORT_REGISTER])
        assert board.uart_read(2, timeout_us=100) == b"\x02"
        assert board.uart_flow(True)


def test_a_free_running_camera_has_the_phase_of_its_seed():
    def capture_time(seed, free=True):
        with started(seed=seed, free_running_camera=free) as board:
            board.camera("omnivision", size=(32, 16))
            return capture(board, 32, 16)

    times = [capture_time(seed) for seed in range(8)]
    assert 20_000 < max(times) - min(times) < 34_000
    assert capture_time(3) == times[3]
    assert max(capture_time(seed, free=False) for seed in range(3)) < 1100


@pytest.mark.parametrize("quiet", [False, True])
def test_a_mistake_gets_one_hint(capsys, quiet):
    with started(quiet=quiet) as board:
        board.camera("ap0101cs")  # too slow for 30 frames a second, which nobody asked for
        board.camera("omnivision", size=(32, 16))
        capture(board, 32, 16)
        assert capsys.readouterr().err == ""
        for _ in range(2):
            capture(board, 32, 24)
    hints = capsys.readouterr().err.splitlines()
    assert ["V_CAP_HEIGHT" in hint for hint in hints] == ([] if quiet else [True])


def test_a_callback_follows_the_sensor_to_another_size(spi, capsys):
    heard = []

    def follow(*written):
        heard.append(written)
        spi.camera("omnivision", size=(32, 16))

    spi.camera("omnivision", size=(64, 32))
    assert spi.sensor_get(0x0A) == 0x76
    luma = np.full((32, 64), 40)
    luma[:, 32:] = 200
    spi.show(Picture(luma, *2 * [np.full((32, 32), 128)]))
    spi.on_sensor_write(follow)
    write_sensor(spi, 0x12, 0x10)
    assert (heard, spi.sensor_get(0x12)) == ([(0, 0x12, 0x10)], 0x10)

    capture(spi, 32, 16)
    spi.delay_us(1000)
    write(spi, 0x51, 0, 0, 0x10)
    (frame,) = model.host(spi.spi_transfer(bytes([0, 0xCC, 0]) + bytes(500))[3:])
    assert np.array_equal(frame.picture.y, luma[::2, ::2])
    assert capsys.readouterr().err == ""


def test_what_a_callback_raises_comes_out_of_the_call_round_it(spi):
    for callback, error in [
        (lambda *_: 1 / 0, ZeroDivisionError),
        (lambda *_: spi.delay_us(1), InputError),
        (lambda *_: spi.close(), InputError),
    ]:
        spi.on_sensor_write(callback)
        with pytest.raises(error):
            write_sensor(spi, 1, 2)
    spi.on_sensor_write(None)
    write_sensor(spi, 1, 3)
    assert spi.sensor_get(1) == 3


def test_misuse_is_named_and_harmless(spi):
    spi.camera(size=(32, 16))
    turned = Picture(*(np.ones((32, width), int) for width in (16, 8, 8)))
    for call, error, message in [
        (lambda: spi.spi_transfer([256]), ValueError, "0 to 255"),
        (lambda: spi.spi_transfer("text"), TypeError, "integers"),
        (lambda: spi.uart_write([1]), InputError, "(?i)spi"),
        (lambda: spi.camera("polaroid"), InputError, "polaroid"),
        (lambda: spi.show(turned), ValueError, "camera's size"),
        (lambda: spi.show("nothing.png"), InputError, "nothing.png"),
        (lambda: spi.speak("nothing.wav"), InputError, "nothing.wav"),
        (lambda: spi.delay_us(-1), ValueError, "microseconds"),
        (lambda: spi.on_sensor_write(3), TypeError, "callable"),
        (lambda: Board(rate_hz=5), InputError, "5"),
    ]:
        with pytest.raises(error, match=message):
            call()
    assert read(spi, PORT_REGISTER) == 1
    spi.close()
    with pytest.raises(InputError, match="closed"):
        spi.delay_us(1)
