// pixlock's coder, whose bits leave left-aligned in pieces of 40, and as many as are left before a
// flag. The flag then comes alone.
module regrouped_huffman (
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
    output wire [39:0] out_data_o,
    output wire [ 5:0] out_length_o,
    output wire        out_restart_o,
    output wire        out_last_o
);
  wire valid, restart, last, loses_a_bit, forgets_last, wavers;
  wire [25:0] code;
  wire [ 4:0] length;
  reg  [79:0] bits;
  reg  [ 6:0] count;
  reg  [ 1:0] flags;
  reg         stalled;

  planted #(1) bug_1 (loses_a_bit);
  planted #(2) bug_2 (forgets_last);
  planted #(3) bug_3 (wavers);

  pixlock_huffman huffman (
      .out_valid_o(valid),
      .out_ready_i(!out_valid_o),
      .out_data_o(code),
      .out_length_o(length),
      .out_restart_o(restart),
      .out_last_o(last),
      .*
  );

  assign out_valid_o = count >= 40 || flags != 0;
  assign out_length_o = count >= 40 ? 40 : count[5:0];
  assign out_data_o = 40'({bits, 40'd0} >> count) ^ {wavers && stalled, 39'd0};
  assign {out_restart_o, out_last_o} = count == 0 ? flags & {1'b1, !forgets_last} : 0;

  always @(posedge clk_i) begin
    stalled <= out_valid_o && !out_ready_i;
    if (out_valid_o && out_ready_i) begin
      count <= count - 7'(out_length_o);
      if (count == 0) flags <= 0;
    end else if (valid && !out_valid_o) begin
      bits  <= bits << length | 80'(code);
      count <= count + 7'(length) - 7'(loses_a_bit && length == 26);
      flags <= {restart, last};
    end
    if (rst_i) {count, flags} <= 0;
  end
endmodule
