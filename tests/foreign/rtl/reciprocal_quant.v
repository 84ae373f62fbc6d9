// Multiplies by a 16-bit reciprocal. It keeps the order of its input, which has the standard's scale.
module reciprocal_quant (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    input  wire [11:0] in_data_i,
    input  wire [ 1:0] in_comp_i,
    output wire [ 6:0] table_addr_o,
    input  wire [ 7:0] table_data_i,
    output reg         out_valid_o,
    output wire [11:0] out_data_o
);
  reg  [ 5:0] index;
  reg  [11:0] value;
  wire [11:0] size = value[11] ? -value : value;
  wire [31:0] reciprocal = (65536 + 32'(table_data_i) / 2) / 32'(table_data_i);
  wire [11:0] level = 12'((size * reciprocal + 32768) >> 16);

  assign table_addr_o = {in_comp_i != 0, index};
  assign out_data_o   = value[11] ? -level : level;
  always @(posedge clk_i) begin
    value <= in_data_i;
    {out_valid_o, index} <= rst_i ? 0 : {in_valid_i, index + 6'(in_valid_i)};
  end
endmodule
