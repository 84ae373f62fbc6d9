// The 512 words of settings from 0xC800 on. The host works on a copy in RAM, so reading them back needs no
// multiplexer. On applies_i they are copied to the flip-flops that the stages see.
//
// Timing: a read takes one clock. Copying takes 512 clocks and those on which the host reads.
// Reset: copies the reset values to both. The host must wait while booting_o is high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_settings (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        read_i,
    input  wire [ 1:0] write_i,  // {high byte, low byte}
    input  wire [ 8:0] word_i,
    input  wire [15:0] data_i,
    output reg  [15:0] data_o,
    input  wire        applies_i,
    output reg         booting_o,
    output wire        copying_o,
    output wire        knee_write_o,
    output wire [21:0] knee_o,
    output wire [8*'hCAA0-1:8*'hC800] live_o
);
  localparam WORDS = ('hCAA0 - 'hC800) / 2;
  localparam [15:0] FIRST_KNEE = 16'hC980;

  // Quartus makes no RAM of a memory whose words are written in parts.
  (* no_rw_check *) reg [7:0] high_bytes[0:511];
  (* no_rw_check *) reg [7:0] low_bytes[0:511];
  reg [8:0] next_q, word_q;
  reg scanning_q, fetched_q;
  reg [15:0] value_q;
  reg [31:0] low_decoded_q;  // the two halves of the word's number, one-hot
  reg [15:0] high_decoded_q;
  reg [8:0] stored_word_q;
  reg stores_q;
  wire [15:0] reset_value;

  wire fetches = scanning_q && !read_i;
  wire boots = booting_o && fetched_q;
  wire [8:0] written = booting_o ? word_q : word_i;
  wire [15:0] data = booting_o ? reset_value : data_i;

  assign copying_o = scanning_q || fetched_q || stores_q;
  assign knee_write_o = stores_q && stored_word_q[8:6] == FIRST_KNEE[9:7] && stored_word_q[5:0] <= 6'd32;
  assign knee_o = {stored_word_q[5:0], 6'd0, value_q[9:0]};

  wire [8:0] read = read_i ? word_i : next_q;

  pixlock_isp_defaults defaults (.clk_i(clk_i), .word_i(next_q), .value_o(reset_value));

  always @(posedge clk_i) begin
    if (boots || write_i[1]) high_bytes[written] <= data[15:8];
    if (boots || write_i[0]) low_bytes[written] <= data[7:0];
    if (read_i || scanning_q) data_o <= {high_bytes[read], low_bytes[read]};

    {stores_q, fetched_q} <= {fetched_q, fetches};
    if (fetched_q) begin
      {stored_word_q, value_q} <= {word_q, booting_o ? reset_value : data_o};
      {high_decoded_q, low_decoded_q} <= {16'd1 << word_q[8:5], 32'd1 << word_q[4:0]};
    end
    if (fetches) begin
      word_q <= next_q;
      next_q <= next_q + 9'd1;
      scanning_q <= !(&next_q);
    end
    if (!copying_o) booting_o <= 1'b0;
    if (applies_i) scanning_q <= 1'b1;
    if (rst_i) {next_q, fetched_q, stores_q, scanning_q, booting_o} <= 3;
  end

  // Synthesis keeps only the bits that a stage uses.
  reg [16*WORDS-1:0] live_q;
  integer i;

  assign live_o = live_q;

  always @(posedge clk_i) begin
    if (stores_q) begin
      for (i = 0; i < WORDS; i = i + 1) if (high_decoded_q[i/32] && low_decoded_q[i%32]) live_q[16*i+:16] <= value_q;
    end
  end
endmodule
