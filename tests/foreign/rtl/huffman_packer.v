// Both stages in one. Its words are always whole, and have their first byte at the bottom.
module huffman_packer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] restart_interval_i,
    input  wire [ 1:0] sampling_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [11:0] in_data_i,
    input  wire [ 1:0] in_comp_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [31:0] out_data_o,
    output wire        out_last_o
);
  wire valid, ready, restart, last, word_valid, word_last, spoils_long_codes;
  wire [25:0] code;
  wire [ 4:0] length;
  wire [31:0] word;
  wire [ 2:0] count;
  reg  [63:0] bytes;
  reg  [ 3:0] held;
  reg         ending;

  planted #(1) bug (spoils_long_codes);
  pixlock_huffman huffman (
      .out_valid_o(valid),
      .out_ready_i(ready),
      .out_data_o(code),
      .out_length_o(length),
      .out_restart_o(restart),
      .out_last_o(last),
      .*
  );
  pixlock_packer packer (
      .in_valid_i(valid),
      .in_ready_o(ready),
      .in_data_i(code ^ 26'(spoils_long_codes && length > 24)),
      .in_length_i(length),
      .in_restart_i(restart),
      .in_last_i(last),
      .out_valid_o(word_valid),
      .out_ready_i(!out_valid_o),
      .out_data_o(word),
      .out_count_o(count),
      .out_last_o(word_last),
      .*
  );

  assign {out_valid_o, out_last_o, out_data_o} = {held >= 4 || ending, ending && held <= 4, bytes[31:0]};
  always @(posedge clk_i) begin
    if (out_valid_o && out_ready_i) begin
      {bytes, held} <= {bytes >> 32, out_last_o ? 4'd0 : held - 4'd4};
      if (out_last_o) ending <= 0;
    end else if (word_valid && !out_valid_o) begin
      bytes[8*held+:32] <= {word[7:0], word[15:8], word[23:16], word[31:24]};
      {held, ending} <= {held + 4'(count), word_last};
    end
    if (rst_i) {held, ending} <= 0;
  end
endmodule
