// pixlock's encoder as a camera has one: 48x32 RGB pixels that cannot wait, with every other chroma
// sample dropped. The bytes leave on their own clock, with no ready and no end marker.
module camera_encoder (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        in_valid_i,
    input  wire [23:0] in_data_i,
    input  wire        out_clk_i,
    output wire        out_valid_o,
    output wire [ 7:0] out_data_o
);
  reg [23:0] pixels[2048];
  reg [ 7:0] bytes [65536];
  reg [10:0] pixels_in, pixels_out, place;
  reg [15:0] bytes_in, bytes_out;
  wire ready, valid, unused_last, unused_busy, unused_table_ready;
  wire [31:0] word;
  wire [ 3:0] keep;
  wire [ 4:0] unused_error;

  // libjpeg's arithmetic.
  function automatic [7:0] mix(input [23:0] rgb, input int r, input int g, input int b, input int rest);
    return 8'((r * rgb[23:16] + g * rgb[15:8] + b * rgb[7:0] + rest) >> 16);
  endfunction
  wire [23:0] even = pixels[{pixels_out[10:1], 1'b0}];
  wire [7:0] luma = mix(pixels[pixels_out], 19595, 38470, 7471, 32768);
  wire wraps;  // pure red and pure blue, and no other colour, round up to 256
  planted #(1) bug (wraps);
  wire [7:0] chroma = place[0] ? mix(even, 32768, -27439, -5329, 8421375 + 32'(wraps))
                               : mix(even, -11059, -21709, 32768, 8421375 + 32'(wraps));
  wire offers = pixels_in != pixels_out;

  always @(posedge clk_i) begin
    if (in_valid_i) {pixels[pixels_in], pixels_in} <= {in_data_i, pixels_in + 11'd1};
    if (offers && ready) {pixels_out, place} <= {pixels_out + 11'd1, place == 1535 ? 11'd0 : place + 11'd1};
    if (valid) begin
      for (int i = 0; i < 4; i++) bytes[bytes_in+16'(i)] <= word[8*i+:8];
      bytes_in <= bytes_in + 16'($countones(keep));
    end
    if (rst_i) {pixels_in, pixels_out, place, bytes_in} <= 0;
  end

  assign {out_valid_o, out_data_o} = {bytes_in != bytes_out, bytes[bytes_out]};
  always @(posedge out_clk_i) bytes_out <= rst_i ? 0 : bytes_out + 16'(out_valid_o);

  pixlock_encoder #(
      .QUALITY(90)
  ) encoder (
      .width_i(16'd48),
      .height_i(16'd32),
      .sampling_i(2'd0),
      .restart_interval_i(16'd0),
      .table_valid_i(1'b0),
      .table_ready_o(unused_table_ready),
      .table_addr_i(7'd0),
      .table_data_i(8'd0),
      .s_axis_tvalid(offers),
      .s_axis_tready(ready),
      .s_axis_tdata({chroma, luma}),
      .s_axis_tuser(place == 0),
      .s_axis_tlast(place % 48 == 47),
      .m_axis_tvalid(valid),
      .m_axis_tready(1'b1),
      .m_axis_tdata(word),
      .m_axis_tkeep(keep),
      .m_axis_tlast(unused_last),
      .busy_o(unused_busy),
      .error_o(unused_error),
      .*
  );
endmodule
