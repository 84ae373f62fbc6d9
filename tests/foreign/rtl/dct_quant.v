// Both stages in one, with a table of its own: the step is 1 + row + 2 * column, or 3 more in chroma.
module dct_quant (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    input  wire [ 7:0] in_data_i,
    input  wire [ 1:0] in_comp_i,
    output wire        out_valid_o,
    output wire [11:0] out_data_o
);
  wire valid, unused_start;
  wire [11:0] data;
  wire [ 1:0] comp;
  wire [ 6:0] address;
  reg  [ 7:0] step;

  always @(posedge clk_i) step <= 1 + 8'(address[5:3]) + 2 * 8'(address[2:0]) + 3 * 8'(address[6]);

  real_dct dct (
      .out_valid_o(valid),
      .out_start_o(unused_start),
      .out_data_o(data),
      .out_comp_o(comp),
      .*
  );
  reciprocal_quant quant (
      .in_valid_i(valid),
      .in_data_i(data),
      .in_comp_i(comp),
      .table_addr_o(address),
      .table_data_i(step),
      .*
  );
endmodule
