// pixlock's packer behind left-aligned codes, and a byte at a time with no end marker.
module byte_packer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [31:0] in_data_i,
    input  wire [ 4:0] in_length_i,
    input  wire        in_restart_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [ 7:0] out_data_o
);
  wire deaf, unused_last;
  wire [31:0] word;
  wire [ 2:0] count;
  reg  [ 1:0] lane;
  wire        done = 3'(lane) + 1 == count;

  planted #(1) bug (deaf);
  pixlock_packer packer (
      .in_data_i(26'(in_data_i >> (32 - in_length_i))),
      .in_restart_i(in_restart_i && !deaf),
      .out_ready_i(out_ready_i && done),
      .out_data_o(word),
      .out_count_o(count),
      .out_last_o(unused_last),
      .*
  );

  assign out_data_o = word[24-8*lane+:8];
  always @(posedge clk_i)
    if (rst_i) lane <= 0;
    else if (out_valid_o && out_ready_i) lane <= done ? 0 : lane + 1;
endmodule
