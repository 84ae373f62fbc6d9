// One MCU of 4:4:4 at quality 100. It gives only the scan.
module bare_encoder (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [23:0] in_data_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [31:0] out_data_o,
    output wire [ 2:0] out_count_o,
    output wire        out_last_o
);
  reg [23:0] pixels[0:63];
  reg [7:0] place;  // 64 pixels in, then three blocks out
  wire ready, unused_read;
  wire [6:0] unused_address;
  wire [1:0] comp = place[7:6] - 1;

  assign in_ready_o = place < 64;
  always @(posedge clk_i) begin
    if (in_ready_o && in_valid_i) pixels[place[5:0]] <= in_data_i;
    if (in_ready_o ? in_valid_i : ready) place <= place + 1;
    if (rst_i) place <= 0;
  end

  pixlock_coder coder (
      .restart_interval_i(16'd0),
      .sampling_i(2'd0),
      .table_read_o(unused_read),
      .table_addr_o(unused_address),
      .table_data_i(8'd1),
      .in_valid_i(!in_ready_o),
      .in_ready_o(ready),
      .in_data_i(pixels[place[5:0]][16-8*comp+:8]),
      .in_comp_i(comp),
      .in_last_i(place == 255),
      .*
  );
endmodule
