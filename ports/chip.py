"""What the scoreboards and the board's peers see of pixlock_chip, before each rising edge."""

from .description import Flags, Group, Link, Part, Signal, Stream, Word
from .stages import coder_taps, into, out_of

STAGES = [
    "sync", "window", "scaler", "blocks", "ref_huffman", "ref_idct", "dpcm", "dct", "quant",
    "huffman", "packer", "buffer", "control", "host", "adpcm", "peripherals",
]  # fmt: skip

BUS = Word(
    "BusTap",
    "chip",
    address=Signal("reg_addr", 8),
    written=Signal("reg_wdata", 8),
    activity=Group(write="reg_write", fetch="reg_fetch", taken="reg_taken", reset="rst"),
    fetched=Signal("host.rdata", 8),
    sensor_error="sensor_error",
    byte_ready="buffer.port.byte_valid_q",  # at HRDATA_FB
    ring_empty="ring_empty",
    ring_moved="ring_moved",
    ring_pop="ring_pop",
    ring_index=Signal("ring_index", 9),
    timestamp=Signal("timestamp", 16),
)

CONTROL = Word(
    "ControlTap",
    "chip",
    orders=Flags(
        passing="passing",
        discarding="discarding",
        front_reset="front_rst",
        back_reset="back_rst",
        decoding="decoding",
        empty="empty",
        start="block_start",
        receiving="receiving",
    ),
    kind=Signal("kind", 4, "model::Kind"),
    admit="admit",
    # What control learns, from stages that have their own scoreboards.
    activity=Group(
        frame_starts="frame_start",
        cut="cut",
        overrun="overrun",
        last_passes="last_passes",
        bad_code="bad_code",
    ),
    capturing="capturing",
    size_ok="size_ok",
    width_eights=Signal("next_width", 7),
    height_eights=Signal("next_height", 6),
    mono="next_mono",
)

RAM = Word(
    "RamTap",
    "chip",
    activity=Group(
        served=Flags(
            port="buffer.port_served",
            ring="buffer.ring_served",
            reader="buffer.reader_served",
            writer="buffer.writer_served",
        ),
        enable="buffer.ram.enable_i",
        # How the block ends, and whether the reader refused the reference's header.
        outcome=Flags(stored="stored", full="full", blocked="blocked", bad_header="bad_header"),
    ),
    write="buffer.ram.write_i",
    lanes=Signal("buffer.ram.lanes_i", 8),
    address=Signal("buffer.ram.addr_i", 15),
    ring_address=Signal("ring_addr", 12),
    ring_byte=Signal("ring_data", 8),
)

DECODER = "chip.codec.with_decoder"
DIFFERENCE = Part(
    "DifferenceTaps",
    scan=into("ref_huffman", DECODER),
    ref_huffman=out_of("ref_huffman", DECODER),
    ref_idct=out_of("ref_idct", DECODER),
    current=into("dpcm", DECODER),
    dpcm=out_of("dpcm", DECODER),
)

SENSOR = Part(
    "SensorTaps",
    stages=Word(
        "SensorTap",
        "chip.sensor",
        # The clock crossing
        sdata=Signal("pins[7:0]", 8),
        shref="pins[8]",
        svref="pins[9]",
        pins_valid="pins_valid",
        overrun="overrun",
        clearing="crossing.clear_q",
        sheds="crossing.sheds",  # the word after this one
        sync=Group(
            sync_data=Signal("sync_data", 8),
            sync_valid="sync_valid",
            line_start="line_start",
            frame_start="frame_start",
            line_end="line_end",
            frame_end="frame_end",
        ),
        window_data=Signal("window_data", 8),
        window_last="window_last",
        window_valid="window_valid",
        control=Flags(
            start="start_o",
            cut="cut_o",
            end="end_o",
            final="final_o",
            capturing="capturing_o",
            error="error_o",
        ),
        scaler_data=Signal("out_data_o", 8),
        scaler_valid="out_valid_o",
        admit="admit_i",
    ),
    size=Word(
        "SizeTap",
        "chip.sensor",
        width_eights=Signal("width_o", 7),
        height_eights=Signal("height_o", 6),
        mono="mono_o",
        size_ok="size_ok_o",
        embedded="embedded_o",
    ),
)

AUDIO = Word(
    "AudioTap",
    "chip.with_audio.audio",
    outputs=Group(
        timestamp=Signal("timestamp_o", 16),
        index=Signal("ring_index_o", 9),
        empty="ring_empty_o",
        moved="ring_moved_o",
    ),
    pop="ring_pop_i",
    takes_sample="adpcm.in_ready_o",
    ring_byte=Signal("ring_data_o", 8),
    ring_address=Signal("ring_addr_o", 12),
    ring_ready="ring_ready_i",
    ring_valid="ring_valid_o",
)

HOST = Word(
    "HostTap",
    "chip.host",
    address=Signal("reg_addr_o", 8),
    written=Signal("reg_wdata_o", 8),
    fetched=Signal("rdata", 8),
    write="reg_write_o",
    fetch="reg_fetch_o",
    taken="reg_taken_o",
    txd="hsclk_o",
    rts="hsimo_o",
    somi="hsomi_o",
    driven=Flags(sclk_pin="hsclk_oe_o", simo_pin="hsimo_oe_o", somi_pin="hsomi_oe_o"),
    # These only say on which clock the RTL acts, where a synchronizer leaves that open by a clock
    # or two. Each is itself checked against the pins.
    port=Signal("port", 2, "model::Port"),
    settled="detect.settled_q",
    uart_start="uart_start",
    uart_received="uart.received_q",
)

PERIPHERALS = Part(
    "PeripheralTaps",
    pins=Word(
        "PeripheralTap",
        "chip.peripherals",
        led_driver=Signal("led_driver_o", 8),
        gpio_levels=Signal("gpio_o", 8),
        gpio_enables=Signal("gpio_oe_o", 8),
        sda_low="s_sda_low_o",
        scl_low="s_scl_low_o",
        led="led_o",
        # The control master
        sda="sda",
        scl="scl",
        select="select",
        busy="busy",
        done="master.done",
        # Inputs. The pins' levels are taken behind their synchronizer.
        gpio=Signal("pins", 8),
        sensor_sda="s_sda",
        sensor_scl="s_scl",
        frame_end="frame_end_i",
        frame_final="frame_final_i",
        embedded="embedded_i",
    ),
    digital=Word(
        "DigitalTap",
        "chip.peripherals",
        trim=Signal("trim_o", 32),
        adc=Signal("adc_digital_o", 32),
    ),
    analog=Word(
        "AnalogTap",
        "chip.peripherals",
        adc=Signal("adc_analog_o", 16),
        regulators=Signal("regulators_o", 24),
        aux=Signal("aux_i", 16),
        aux_valid="aux_valid_i",
    ),
)

# The outputs that the board's peers answer, from wires of pixlock_board.v.
PINS = Word(
    "PinTap",
    "",
    host_low=Flags(sclk_low="host_low[0]", simo_low="host_low[1]", somi_low="host_low[2]"),
    scl_low="scl_low",
    sda_low="sda_low",
    led="led",
    gpio=Signal("gpio", 8),
    gpio_enable=Signal("gpio_enable", 8),
)

TAPS = Part(
    "ChipTaps",
    bus=BUS,
    control=CONTROL,
    ram=RAM,
    ram_data=Word("RamDataTap", "chip", written=Signal("buffer.ram.wdata_i", 64)),
    samples=Link("", "in", Stream(data=8)),  # also those that bypass the encoder
    blocks=out_of("blocks", "chip.codec"),
    coder=coder_taps("chip.codec.coder"),
    difference=DIFFERENCE,
    sensor=SENSOR,
    audio=AUDIO,
    host=HOST,
    peripherals=PERIPHERALS,
    pins=PINS,
)
