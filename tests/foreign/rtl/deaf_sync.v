// A decoder that has in_valid_i and ignores it. It turns off warnings that Verilator 5.006 lacks.
module deaf_sync (
    input  wire       clk_i,
    input  wire       rst_i,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire       in_valid_i,
    input  wire [7:0] in_data_i,
    output wire       out_valid_o,
    output wire [7:0] out_data_o
);
`ifdef LINTED_BY_A_NEWER_VERILATOR
  /* verilator lint_off WIDTHTRUNC */
  // verilator lint_off NOSUCHWARNING
`endif
  reg [23:0] before_now;
  reg        active;

  assign out_valid_o = active && in_data_i != 8'hFF;
  assign out_data_o  = in_data_i;
  always @(posedge clk_i) begin
    before_now <= {before_now[15:0], in_data_i};
    active <= !rst_i && (before_now == 24'hFF0000 ? in_data_i[5:4] == 0 : out_valid_o);
  end
endmodule
