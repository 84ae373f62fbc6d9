// Works out libjpeg's quantization tables for a quality, a bit at a time, since the encoder may have taken every
// DSP block. An entry is (standard * percent + 50) / 100, kept within 1 to 255; percent is 5000 / quality below
// 50, and 200 - 2 * quality from there on.
//
// Timing: 30 clocks an entry, so 3,900 in all. quality_i must hold meanwhile.
// Reset: one clock stops it.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_tables (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       start_i,
    input  wire [6:0] quality_i,
    output wire       busy_o,
    output wire       valid_o,
    input  wire       ready_i,
    output reg  [6:0] addr_o,
    output wire [7:0] data_o    // 0 stands for 1, as the encoder takes it
);
  /* verilator lint_off PINCONNECTEMPTY */
  // Step 0 fetches, 1 to 7 multiply, 8 rounds, 9 to 28 divide, and 29 has the result.
  localparam [4:0] ROUND = 5'd8, RESULT = 5'd29;

  reg [19:0] number_q;  // the product, which leaves at the top as the quotient enters below
  reg [12:0] percent_q;
  reg [6:0] remainder_q;
  reg [4:0] step_q;
  reg busy_q, first_q;  // the first division is for percent_q
  wire [7:0] standard;

  wire [8:0] trial = {1'b0, remainder_q, number_q[19]} - {2'b00, first_q ? quality_i : 7'd100};
  wire [12:0] addend = step_q[3] ? 13'd50 : standard[~step_q[2:0]] ? percent_q : 13'd0;
  wire unused = trial[7];

  assign {busy_o, valid_o} = {busy_q, busy_q && step_q == RESULT && !first_q};
  assign data_o = number_q[7:0] | {8{|number_q[12:8]}};

  pixlock_encoder_tables #(.QUALITY(50)) unscaled (
      .clk_i(clk_i), .write_i(1'b0), .write_addr_i(7'd0), .write_data_i(8'd0), .quant_read_i(busy_q),
      .quant_addr_i(addr_o), .quant_data_o(standard), .header_read_i(1'b0), .header_addr_i(7'd0), .header_data_o()
  );

  always @(posedge clk_i) begin
    if (busy_q && step_q != RESULT) begin
      step_q <= step_q + 5'd1;
      if (step_q == 5'd0) {number_q, remainder_q} <= 0;
      else if (step_q <= ROUND) number_q <= (step_q[3] ? number_q : number_q << 1) + {7'd0, addend};
      else {remainder_q, number_q} <= {trial[8] ? {remainder_q[5:0], number_q[19]} : trial[6:0], number_q[18:0], !trial[8]};
    end else if (busy_q && first_q) begin
      percent_q <= quality_i < 7'd50 ? number_q[12:0] : {5'd0, 7'd100 - quality_i, 1'b0};
      {first_q, step_q} <= 0;
    end else if (busy_q && ready_i) begin
      {busy_q, addr_o, step_q} <= {!(&addr_o), addr_o + 7'd1, 5'd0};
    end
    if (start_i) {busy_q, first_q, addr_o, step_q, number_q, remainder_q} <= {2'b11, 7'd0, ROUND + 5'd1, 20'd5000, 7'd0};
    if (rst_i) busy_q <= 1'b0;
  end
endmodule
