// The quantizer's result crosses two registers on clk2_i, which must have twice the rate of clk_i.
module double_rate_quant (
    input  wire        clk_i,
    input  wire        clk2_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    input  wire [11:0] in_data_i,
    input  wire [ 1:0] in_comp_i,
    output wire [ 6:0] table_addr_o,
    input  wire [ 7:0] table_data_i,
    output reg         out_valid_o,
    output reg  [11:0] out_data_o
);
  wire valid;
  wire [11:0] level;
  reg [11:0] halfway;

  reciprocal_quant quant (
      .out_valid_o(valid),
      .out_data_o (level),
      .*
  );
  always @(posedge clk2_i) {out_data_o, halfway} <= {halfway, level};
  always @(posedge clk_i) out_valid_o <= valid && !rst_i;
endmodule
