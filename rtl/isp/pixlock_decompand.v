// Expands 12-bit codes to 20 bits, along four straight segments. The code is at the top of the input.
//
// Timing: a pixel on every clock, with a latency of four clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_decompand (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire [11:0] slope0_i,
    input  wire [11:0] code1_i,
    input  wire [11:0] slope1_i,
    input  wire [19:0] level1_i,
    input  wire [11:0] code2_i,
    input  wire [11:0] slope2_i,
    input  wire [19:0] level2_i,
    input  wire [11:0] code3_i,
    input  wire [11:0] slope3_i,
    input  wire [19:0] level3_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [19:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;

  reg [15:0] sample_q, past_knee_q;
  reg [1:0] segment_q;
  reg [11:0] slope_q;
  reg [19:0] level_q;
  reg [28:0] sum_q;  // in 16ths

  wire [11:0] code = in_data_i[15:4];
  wire [11:0] knee = segment_q == 3 ? code3_i : segment_q == 2 ? code2_i : segment_q == 1 ? code1_i : 12'd0;
  wire unused = &sum_q[3:0];

  pixlock_delay #(.BITS(2), .DEPTH(4)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    if (advance) begin
      out_data_o <= |sum_q[28:24] ? 20'hFFFFF : sum_q[23:4];
      sum_q <= past_knee_q * slope_q + {5'd0, level_q, 4'd0};
      past_knee_q <= {sample_q[15:4] - knee, sample_q[3:0]};
      case (segment_q)
        2'd0: {slope_q, level_q} <= {on_i ? slope0_i : 12'd256, 20'd0};
        2'd1: {slope_q, level_q} <= {slope1_i, level1_i};
        2'd2: {slope_q, level_q} <= {slope2_i, level2_i};
        2'd3: {slope_q, level_q} <= {slope3_i, level3_i};
      endcase
      sample_q  <= in_data_i;
      segment_q <= !on_i ? 2'd0 : code >= code3_i ? 2'd3 : code >= code2_i ? 2'd2 : {1'b0, code >= code1_i};
    end
  end
endmodule
