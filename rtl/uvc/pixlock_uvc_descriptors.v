// The camera's descriptors, in a ROM that follows from the parameters (USB 2.0, chapter 9; UVC 1.1; USB Audio
// 1.0). Interface 0 controls the video and 1 carries it, and 2 and 3 do the same for sound. The entities are
// the camera terminal 1, the processing unit 2 and the output terminal 3.
//
// Timing: size_o follows the choice by a clock, and data_o follows everything by three.
// Reset: none.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_descriptors #(
    parameter            VENDOR_ID        = 'h1209,
    parameter            PRODUCT_ID       = 'h0001,
    parameter [8*31-1:0] NAME             = "pixlock camera",
    parameter            MILLIAMPS        = 500,
    parameter            WIDTH            = 640,
    parameter            HEIGHT           = 480,
    parameter            FRAME_RATE       = 30,
    parameter            QUEUE_BYTES      = 131072,
    parameter            SAMPLE_RATE      = 8000,
    parameter            WITH_ISOCHRONOUS = 1,
    parameter            WITH_BULK        = 1,
    parameter            WITH_RESIZE      = 1,
    parameter            WITH_YUY2        = 1,
    parameter            WITH_MICROPHONE  = 1,
    parameter            WITH_BUTTON      = 1,
    parameter            WITH_CONTROLS    = 1,
    parameter [     5:0] FASTEST_YUY2     = 6'b01_01_00   // the pace of each of its sizes, the largest on top
) (
    input  wire       clk_i,
    input  wire       bulk_i,
    input  wire [1:0] choice_i,  // 0: the device, 1: the configuration, 2: the languages, 3: the name
    input  wire [9:0] offset_i,
    output reg  [9:0] size_o,
    output reg  [7:0] data_o
);
  // A descriptor is written in the order of its bytes. These put a number's low byte first.
  /* verilator lint_off UNUSED */
  function [7:0] u8(input integer value);
    u8 = value[7:0];
  endfunction
  function [15:0] u16(input integer value);
    u16 = {value[7:0], value[15:8]};
  endfunction
  /* verilator lint_on UNUSED */
  function [31:0] u32(input integer value);
    u32 = {u16(value), u16(value >> 16)};
  endfunction

  function integer divider(input integer pace);
    divider = pace == 3 ? 6 : pace + 1;
  endfunction
  function [31:0] interval(input integer pace);
    interval = u32(10_000_000 * divider(pace) / FRAME_RATE);
  endfunction

  // With room for four intervals. Those faster than `fastest` are left out, and the rest move up.
  function [8*42-1:0] frame(input raw, input integer index, input integer width, input integer height,
                            input integer fastest);
    frame = {
      u8(42 - 4 * fastest), raw ? 16'h2405 : 16'h2407, u8(index), u8(WITH_BUTTON), u16(width), u16(height),
      u32(16 * width * height / 6 * FRAME_RATE), u32(16 * width * height / divider(fastest) * FRAME_RATE),
      u32(raw ? 2 * width * height : QUEUE_BYTES), interval(fastest), u8(4 - fastest),
      interval(fastest), interval(fastest + 1), interval(fastest + 2), interval(fastest + 3)
    };
  endfunction

  function [8*16-1:0] alternate(input integer number);
    alternate = {24'h09_04_01, u8(number), 40'h01_0E_02_00_00, 32'h07_05_81_05, u16(256 * number - 1), 8'h01};
  endfunction

  localparam integer UNIT_BYTES = 40 + 12 * WITH_CONTROLS;
  localparam integer CONTROL_BYTES = 17 + UNIT_BYTES + 12 * WITH_BUTTON;
  localparam [8*CONTROL_BYTES-1:0] CONTROL = {
    64'h08_0B_00_02_0E_03_00_01,  // association
    32'h09_04_00_00, u8(WITH_BUTTON), 32'h0E_01_00_01,  // interface
    40'h0D_24_01_1001, u16(UNIT_BYTES), u32(48_000_000), 16'h01_01,  // header
    120'h12_24_02_01_0102_00_00_0000_0000_0000_03, u8('h0A * WITH_CONTROLS), 16'h0000,  // camera terminal
    {WITH_CONTROLS{96'h0C_24_05_02_01_0000_02_4B10_00_00}},  // processing unit
    56'h09_24_03_03_0101_00, u8(1 + WITH_CONTROLS), 8'h00,  // output terminal
    {WITH_BUTTON{56'h07_05_82_03_0800_10, 40'h05_25_03_0800}}  // status endpoint
  };

  localparam integer PACE1 = {30'd0, FASTEST_YUY2[5:4]}, PACE2 = {30'd0, FASTEST_YUY2[3:2]};
  localparam integer PACE3 = {30'd0, FASTEST_YUY2[1:0]};
  localparam [8*42-1:0] RAW1 = frame(1, 1, 176, 144, PACE1), RAW2 = frame(1, 2, 160, 120, PACE2);
  localparam [8*42-1:0] RAW3 = frame(1, 3, 128, 96, PACE3);
  localparam [47:0] COLOURS = 48'h06_24_0D_01_01_04;  // sRGB's primaries, and the matrix of BT.601
  localparam integer FORMAT_BYTES = 73 + 210 * WITH_RESIZE + (160 - 4 * (PACE1 + PACE2 + PACE3)) * WITH_YUY2;
  localparam [8*FORMAT_BYTES-1:0] FORMATS = {
    u8(14 + WITH_YUY2), 16'h24_01, u8(1 + WITH_YUY2), u16(FORMAT_BYTES), 24'h81_00_03,  // input header
    {2{u8(WITH_BUTTON)}}, 24'h00_01_00, {WITH_YUY2{8'h00}},
    32'h0B_24_06_01, u8(1 + 5 * WITH_RESIZE), 48'h00_01_00_00_00_00,  // MJPEG
    frame(0, 1, WIDTH, HEIGHT, 0),
    {WITH_RESIZE{frame(0, 2, 352, 288, 0), frame(0, 3, 320, 240, 0), frame(0, 4, 176, 144, 0),
                 frame(0, 5, 160, 120, 0), frame(0, 6, 128, 96, 0)}},
    COLOURS,
    {WITH_YUY2{40'h1B_24_04_02_03, "YUY2", 96'h0000_1000_8000_00AA00389B71, 48'h10_01_00_00_00_00,
               RAW1[335:32*PACE1], RAW2[335:32*PACE2], RAW3[335:32*PACE3], COLOURS}}
  };

  localparam [8*99-1:0] SOUND = {
    64'h08_0B_02_02_01_00_00_00,  // association
    72'h09_04_02_00_00_01_01_00_00, 72'h09_24_01_0001_1E00_01_03,  // control interface and its header
    96'h0C_24_02_01_0102_00_01_0000_00_00, 72'h09_24_03_02_0101_00_01_00,  // terminals
    72'h09_04_03_00_00_01_02_00_00, 72'h09_04_03_01_01_01_02_00_00,  // streaming interface, off and on
    56'h07_24_01_02_01_0100, 64'h0B_24_02_01_01_02_10_01, u16(SAMPLE_RATE), 8'h00,  // 16-bit mono PCM
    32'h09_05_83_05, u16(2 * (SAMPLE_RATE / 1000 + 1)), 24'h01_00_00, 56'h07_25_01_00_00_0000  // endpoint
  };

  localparam integer COMMON_BYTES = 18 + CONTROL_BYTES + FORMAT_BYTES + 99 * WITH_MICROPHONE;
  localparam integer ISOCHRONOUS_BYTES = COMMON_BYTES + 64, BULK_BYTES = COMMON_BYTES + 7;
  localparam [39:0] POWER = {u8(2 + 2 * WITH_MICROPHONE), 24'h01_00_80, u8((MILLIAMPS + 1) / 2)};  // from the bus
  localparam [8*ISOCHRONOUS_BYTES-1:0] ISOCHRONOUS = {
    16'h09_02, u16(ISOCHRONOUS_BYTES), POWER, CONTROL, 72'h09_04_01_00_00_0E_02_00_00, FORMATS,
    alternate(1), alternate(2), alternate(3), alternate(4), {WITH_MICROPHONE{SOUND}}
  };
  localparam [8*BULK_BYTES-1:0] BULK = {
    16'h09_02, u16(BULK_BYTES), POWER, CONTROL, 72'h09_04_01_00_01_0E_02_00_00, FORMATS,
    56'h07_05_81_02_4000_00, {WITH_MICROPHONE{SOUND}}
  };

  function integer length_of(input [8*31-1:0] text);
    integer i;
    begin
      length_of = 0;
      for (i = 0; i < 31; i = i + 1) if (text[8*i+:8] != 8'd0) length_of = i + 1;
    end
  endfunction
  function [16*31-1:0] utf16(input [8*31-1:0] text);
    integer i;
    for (i = 0; i < 31; i = i + 1) utf16[16*i+:16] = {text[8*i+:8], 8'd0};
  endfunction

  localparam integer NAME_BYTES = 2 + 2 * length_of(NAME);
  localparam [16*31-1:0] WIDE_NAME = utf16(NAME);

  localparam integer AT_LANGUAGES = 18, AT_NAME = 22, AT_ISOCHRONOUS = AT_NAME + NAME_BYTES;
  localparam integer AT_BULK = AT_ISOCHRONOUS + WITH_ISOCHRONOUS * ISOCHRONOUS_BYTES;
  localparam integer BYTES = AT_BULK + WITH_BULK * BULK_BYTES, ADDR_BITS = BYTES > 512 ? $clog2(BYTES) : 9;
  localparam [8*BYTES-1:0] ALL = {
    64'h12_01_0002_EF_02_01_40, u16(VENDOR_ID), u16(PRODUCT_ID), 48'h0001_00_01_00_01,  // device
    32'h04_03_0904,  // US English
    u8(NAME_BYTES), 8'h03, WIDE_NAME[8*NAME_BYTES-17:0],
    {WITH_ISOCHRONOUS{ISOCHRONOUS}}, {WITH_BULK{BULK}}
  };

  reg [7:0] rom[0:(1<<ADDR_BITS)-1];
  integer i;
  initial for (i = 0; i < 1 << ADDR_BITS; i = i + 1) rom[i] = ALL[8*(BYTES-1-i%BYTES)+:8];

  reg [10:0] start_q;
  /* verilator lint_off UNUSED */
  reg [10:0] address_q;
  /* verilator lint_on UNUSED */

  always @(posedge clk_i) begin
    case (choice_i)
      2'd0: {start_q, size_o} <= {11'd0, 10'd18};
      2'd1: {start_q, size_o} <= bulk_i ? {AT_BULK[10:0], BULK_BYTES[9:0]} : {AT_ISOCHRONOUS[10:0], ISOCHRONOUS_BYTES[9:0]};
      2'd2: {start_q, size_o} <= {AT_LANGUAGES[10:0], 10'd4};
      default: {start_q, size_o} <= {AT_NAME[10:0], NAME_BYTES[9:0]};
    endcase
    address_q <= start_q + offset_i;
    data_o    <= rom[address_q[ADDR_BITS-1:0]];
  end
endmodule
