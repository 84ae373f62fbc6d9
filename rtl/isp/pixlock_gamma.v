// A curve from 12 bits to 10, through 33 knees: nine up to 64, and then four to an octave. The result is
// multiplied by fade_i / 256.
//
// Timing: a pixel on every clock, with a latency of five clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_gamma (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire [ 8:0] fade_i,
    input  wire        ref_valid_i,  // writes the table, between frames
    output wire        ref_ready_o,
    input  wire [21:0] ref_data_i,  // {knee[5:0], 6'd0, value[9:0]}
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [35:0] in_data_i,  // {R, G, B}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [29:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;
  assign ref_ready_o = 1'b1;

  wire [5:0] written = ref_data_i[21:16];
  wire [4:0] before_written = written[4:0] - 5'd1;
  wire unused_address = &ref_data_i[15:10];
  reg [8:0] fade_q;

  always @(posedge clk_i) fade_q <= !on_i || fade_i[8] ? 9'd256 : fade_i;

  pixlock_delay #(.BITS(2), .DEPTH(5)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  genvar channel;
  generate
    for (channel = 0; channel < 3; channel = channel + 1) begin : channels
      // The knees at the start and at the end of each segment.
      (* ram_style = "distributed" *) reg [9:0] starts[0:31];
      (* ram_style = "distributed" *) reg [9:0] ends[0:31];
      reg [4:0] segment_q;
      reg [8:0] along_q, late_along_q, last_along_q;  // in 512ths of the segment
      reg [9:0] direct_q, start_q, end_q, base_q;
      reg signed [10:0] rise_q;
      reg signed [20:0] curve_q;
      reg [18:0] faded_q;
      wire [11:0] x = in_data_i[12*channel+:12];
      wire unused = &{curve_q[20:19], curve_q[8:0], faded_q[18], faded_q[7:0]};

      assign out_data_o[10*channel+:10] = faded_q[17:8];

      always @(posedge clk_i) begin
        if (ref_valid_i && !written[5]) starts[written[4:0]] <= ref_data_i[9:0];
        if (ref_valid_i && written != 6'd0) ends[before_written] <= ref_data_i[9:0];
        if (advance) begin
          faded_q <= curve_q[18:9] * fade_q + 19'd128;
          curve_q <= rise_q * $signed({1'b0, last_along_q}) + $signed({2'd0, base_q, 9'd256});
          rise_q <= on_i ? end_q - start_q : 11'd0;
          {base_q, last_along_q} <= {start_q, late_along_q};
          start_q <= on_i ? starts[segment_q] : direct_q;
          end_q <= ends[segment_q];
          late_along_q <= along_q;
          direct_q <= x[11:2];
          casez (x[11:6])
            6'b1?????: {segment_q, along_q} <= {3'd7, x[10:0]};
            6'b01????: {segment_q, along_q} <= {3'd6, x[9:0], 1'd0};
            6'b001???: {segment_q, along_q} <= {3'd5, x[8:0], 2'd0};
            6'b0001??: {segment_q, along_q} <= {3'd4, x[7:0], 3'd0};
            6'b00001?: {segment_q, along_q} <= {3'd3, x[6:0], 4'd0};
            6'b000001: {segment_q, along_q} <= {3'd2, x[5:0], 5'd0};
            default:   {segment_q, along_q} <= {2'd0, x[5:0], 6'd0};
          endcase
        end
      end
    end
  endgenerate
endmodule
