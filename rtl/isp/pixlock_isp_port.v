// From the core's stream to the output pins. A line leaves in one burst, once all of it is in the queue.
//
// For SMPTE 296M the lines follow without a pause, each with its EAV and SAV codes, and are blank while
// there is no frame. So the sensor's line period must be the port's. A frame starts when two lines wait.
//
// Timing: a line takes blanking_i clocks, and one or two for each pixel.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_port #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bus_i,
    input  wire [ 1:0] bayer_bits_i,  // 0: YCbCr, 1: 12 bits, 2: 10 bits
    input  wire        deep_i,
    input  wire        msb_align_i,
    input  wire        swap_bytes_i,
    input  wire [10:0] blanking_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_last_i,
    output wire        busy_o,
    output reg         fv_o,
    output reg         lv_o,
    output reg  [15:0] dout_o,
    output reg  [ 3:0] low_bits_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  localparam DEPTH_BITS = $clog2(3 * MAX_WIDTH);
  localparam [1:0] WAITING = 2'd0, BLANKING = 2'd1, LINE = 2'd2;

  reg [1:0] state_q;
  reg [11:0] left_q;  // clocks of the blanking, or pixels of the line
  reg [10:0] lines_left_q;
  reg [DEPTH_BITS-4:0] lines_waiting_q;
  reg [2:0] since_q;  // the blanking began, up to 4
  reg active_q;  // this line has pixels
  reg second_q, smpte_q;
  wire [19:0] pixel;
  wire empty;

  wire smpte = bus_i[1] && bayer_bits_i == 2'd0;
  wire two_clocks = bus_i == 2'd0 && bayer_bits_i == 2'd0 && !smpte_q;
  wire steps = state_q == LINE && (!two_clocks || second_q);
  wire line_ends = steps && left_q == 12'd1;
  wire in_frame = lines_left_q != 11'd0;
  wire has_line = lines_waiting_q > {{DEPTH_BITS - 4{1'b0}}, smpte && !in_frame};
  wire [11:0] blanking = blanking_i < 11'd16 ? 12'd16 : {1'b0, blanking_i};
  // Without codes, a frame's first line has its blanking before it, and each line has one after it.
  wire starts_frame = state_q == WAITING && !smpte && !in_frame && !fv_o && has_line;
  wire starts_line = state_q == WAITING && !smpte && in_frame && has_line;
  wire starts_codes = smpte && (state_q == WAITING || line_ends);
  wire takes_line = starts_line || (starts_codes && has_line);

  assign busy_o = !empty || in_frame || fv_o;

  pixlock_fifo #(.BITS(20), .DEPTH_BITS(DEPTH_BITS)) queue (
      .clk_i(clk_i), .rst_i(rst_i), .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i),
      .out_valid_o(), .out_ready_i(steps && active_q), .out_data_o(pixel), .empty_o(empty)
  );

  // 0 to 3 and 1020 to 1023 are the codes' own.
  function [9:0] legal(input [9:0] sample);
    legal = sample[9:2] == 8'd0 ? 10'd4 : &sample[9:2] ? 10'd1019 : sample;
  endfunction

  // A word of EAV or SAV. The last is {1, F, V, H, four bits of protection, 00}.
  function [9:0] code(input [1:0] index, input blank, input ends);
    code = index == 2'd0 ? 10'h3FF : index != 2'd3 ? 10'h000 :
           {2'b10, blank, ends, blank ^ ends, ends, blank, blank ^ ends, 2'b00};
  endfunction

  always @(posedge clk_i) begin : pins
    reg [9:0] luma, chroma, word;

    luma = {pixel[7:0], pixel[17:16]};
    chroma = {pixel[15:8], pixel[19:18]};
    word = second_q ^ swap_bytes_i ? luma : chroma;
    lv_o <= state_q == LINE && active_q;
    {dout_o, low_bits_o} <= 0;
    if (smpte_q) begin
      if (state_q == LINE && active_q) {chroma, luma} = {legal(chroma), legal(luma)};
      else if (state_q == BLANKING && !since_q[2]) {chroma, luma} = {2{code(since_q[1:0], !active_q, 1'b1)}};
      else if (state_q == BLANKING && left_q <= 12'd4) {chroma, luma} = {2{code(-left_q[1:0], !active_q, 1'b0)}};
      else {chroma, luma} = {10'd512, 10'd64};
      {dout_o, low_bits_o} <= {chroma[9:2], luma[9:2], chroma[1:0], luma[1:0]};
    end else if (state_q == LINE) begin
      if (bayer_bits_i != 2'd0) dout_o <= !msb_align_i ? pixel[15:0] : bayer_bits_i[0] ? pixel[15:0] << 4 : pixel[15:0] << 6;
      else if (!two_clocks) dout_o <= swap_bytes_i ? {pixel[7:0], pixel[15:8]} : pixel[15:0];
      else dout_o <= msb_align_i ? {word, 6'd0} : deep_i ? {6'd0, word} : {8'd0, word[9:2]};
    end
  end

  always @(posedge clk_i) begin
    lines_waiting_q <= lines_waiting_q + {{DEPTH_BITS - 4{1'b0}}, in_valid_i && in_ready_o && in_last_i} -
                       {{DEPTH_BITS - 4{1'b0}}, takes_line};
    second_q <= state_q == LINE && two_clocks && !second_q;
    if (state_q == BLANKING || steps) left_q <= left_q - 12'd1;
    if (!since_q[2]) since_q <= since_q + 3'd1;

    if (state_q == BLANKING && left_q == 12'd1) {state_q, left_q} <= {smpte_q ? LINE : WAITING, width_i};
    if (state_q == WAITING && !in_frame) fv_o <= 1'b0;
    if (state_q == BLANKING && smpte_q) fv_o <= active_q || in_frame;
    if (line_ends || starts_frame || starts_codes) begin
      {state_q, since_q, smpte_q, active_q} <= {BLANKING, 3'd0, smpte, starts_codes && has_line};
      left_q <= smpte || !in_frame && !starts_frame ? blanking : blanking - 12'd1;  // else WAITING adds a clock
    end
    if (starts_frame) {fv_o, lines_left_q} <= {1'b1, height_i};
    if (starts_line) {state_q, left_q, active_q} <= {LINE, width_i, 1'b1};
    if (takes_line) lines_left_q <= (in_frame ? lines_left_q : height_i) - 11'd1;

    if (rst_i) {state_q, lines_left_q, lines_waiting_q, smpte_q, active_q, fv_o} <= 0;
  end
endmodule
