// A decoder that counts 1440 bytes a line, and gives pixels once it has seen both fields.
module television_sync (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 7:0] in_data_i,
    output wire        out_valid_o,
    output wire [15:0] out_data_o,
    output reg         out_field_o
);
  reg [23:0] before_now;
  reg [10:0] bytes_left;
  reg [ 1:0] fields_seen;
  reg        locked;
  wire       swaps_fields;
  wire       is_code = before_now == 24'hFF0000;

  planted #(1) bug (swaps_fields);
  assign out_valid_o = locked && bytes_left[0];
  assign out_data_o  = {before_now[7:0], in_data_i};
  always @(posedge clk_i) begin
    before_now <= {before_now[15:0], in_data_i};
    if (bytes_left != 0) bytes_left <= bytes_left - 1;
    if (is_code && in_data_i[5]) locked <= &fields_seen;
    if (is_code && in_data_i[5:4] == 0) begin
      {bytes_left, out_field_o} <= {11'd1440, in_data_i[6] ^ swaps_fields};
      fields_seen[in_data_i[6]] <= 1;
    end
    if (rst_i) {bytes_left, fields_seen, locked} <= 0;
  end
endmodule
