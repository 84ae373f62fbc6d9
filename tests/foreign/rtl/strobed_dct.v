// No valid at either end: a strobe, and a cycle later 64 samples in a row. Its counter of them has
// no reset, as an FPGA starts it at zero.
module strobed_dct (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_start_i,
    input  wire [ 7:0] in_data_i,
    output wire        out_start_o,
    output wire [11:0] out_data_o
);
  reg [15:0] left;
  wire unused_valid, start, late;
  wire [1:0] unused_comp;
  reg start_q;

  planted #(1) bug (late);
  always @(posedge clk_i) begin
    left <= in_start_i && left == 0 ? 64 : left - 16'(left != 0);
    start_q <= start;
  end
  assign out_start_o = start || late && start_q;

  real_dct dct (
      .in_valid_i(left != 0),
      .in_comp_i(2'd0),
      .out_valid_o(unused_valid),
      .out_start_o(start),
      .out_comp_o(unused_comp),
      .*
  );
endmodule
