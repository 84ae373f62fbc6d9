// The DCT of the standard's formula: row by row, at the standard's scale, in 12 bits.
module real_dct (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    input  wire [ 7:0] in_data_i,
    input  wire [ 1:0] in_comp_i,
    output reg         out_valid_o,
    output wire        out_start_o,
    output wire [11:0] out_data_o,
    output reg  [ 1:0] out_comp_o
);
  reg [7:0] filling[64], full[64];
  reg [5:0] taken, given;
  real cosine[8][8];

  initial
    foreach (cosine[f, x]) cosine[f][x] = $cos((2 * x + 1) * f * $atan(1) / 4) / $sqrt(f == 0 ? 8 : 4);

  function automatic [11:0] coefficient(input [2:0] v, input [2:0] u);
    real sum = 0.5;
    foreach (full[i]) sum += ($itor(full[i]) - 128) * cosine[v][i/8] * cosine[u][i%8];
    return 12'($rtoi($floor(sum)));
  endfunction

  assign out_start_o = out_valid_o && given == 0;
  assign out_data_o = out_valid_o ? coefficient(given[5:3], given[2:0]) : 0;

  always @(posedge clk_i) begin
    if (out_valid_o) given <= given + 1;
    if (given == 63) out_valid_o <= 0;
    if (in_valid_i) begin
      filling[taken] <= in_data_i;
      taken <= taken + 1;
      if (taken == 63) begin
        full <= filling;
        full[63] <= in_data_i;
        {out_valid_o, out_comp_o} <= {1'b1, in_comp_i};
      end
    end
    if (rst_i) {taken, given, out_valid_o} <= 0;
  end
endmodule
