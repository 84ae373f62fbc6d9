// One pass of the inverse DCT: eight frequencies in, eight positions out.
//
// Each output is a column of the matrix in docs/reference/arithmetic.md times the inputs, rounded
// by SHIFT bits and saturated to OUT_BITS. Rows 0 and 4 are powers of two, leaving six multipliers.
//
// Timing: an item a clock on both sides; eight are gathered while the eight before them go out.
// Reset: empties it.
/* verilator lint_off TIMESCALEMOD */
module pixlock_idct_pass #(
    parameter IN_BITS = 16,
    parameter SHIFT = 18,
    parameter OUT_BITS = 8
) (
    input wire clk_i,
    input wire rst_i,

    input  wire               in_valid_i,
    output wire               in_ready_o,
    input  wire [IN_BITS-1:0] in_data_i,

    output reg                 out_valid_o,
    input  wire                out_ready_i,
    output reg  [OUT_BITS-1:0] out_data_o
);
  // The magnitudes in a column add up to 61,212, which is less than 2^16.
  localparam SUM_BITS = IN_BITS + 16;
  localparam signed [SUM_BITS-1:0] HALF = 1 << (SHIFT - 1), LARGEST = (1 << (OUT_BITS - 1)) - 1;

  reg [4*IN_BITS-1:0] gathered_even_q, even_q, odd_q;  // the lowest frequency on top
  reg [3*IN_BITS-1:0] gathered_odd_q;
  reg [2:0] frequency_q, position_q;
  reg busy_q;

  wire advances = !out_valid_o || out_ready_i;
  assign in_ready_o = frequency_q != 3'd7 || !busy_q || (position_q == 3'd7 && advances);

  function signed [SUM_BITS-1:0] widen(input [IN_BITS-1:0] value);
    widen = {{16{value[IN_BITS-1]}}, value};
  endfunction

  always @(posedge clk_i) begin : transform
    reg signed [IN_BITS-1:0] x0, x1, x2, x3, x4, x5, x6, x7;
    reg signed [14:0] m1, m2, m3, m5, m6, m7;
    reg signed [SUM_BITS-1:0] even, odd, sum;

    if (rst_i) begin
      frequency_q <= 3'd0;
      position_q <= 3'd0;
      busy_q <= 1'b0;
      out_valid_o <= 1'b0;
    end else begin
      if (advances) out_valid_o <= busy_q;

      if (advances && busy_q) begin
        // The right half of the matrix mirrors the left, with the odd rows negated.
        case (position_q)
          3'd0, 3'd7: begin
            m2 = 10703; m6 = 4433; m1 = 11363; m3 = 9633; m5 = 6437; m7 = 2260;
          end
          3'd1, 3'd6: begin
            m2 = 4433; m6 = -10704; m1 = 9633; m3 = -2259; m5 = -11362; m7 = -6436;
          end
          3'd2, 3'd5: begin
            m2 = -4433; m6 = 10704; m1 = 6437; m3 = -11362; m5 = 2261; m7 = 9633;
          end
          default: begin
            m2 = -10703; m6 = -4433; m1 = 2260; m3 = -6436; m5 = 9633; m7 = -11363;
          end
        endcase
        {x0, x2, x4, x6} = even_q;
        {x1, x3, x5, x7} = odd_q;
        even = ^position_q[1:0] ? widen(x0) - widen(x4) : widen(x0) + widen(x4);
        even = (even <<< 13) + HALF + x2 * m2 + x6 * m6;
        odd = x1 * m1 + x3 * m3 + x5 * m5 + x7 * m7;
        sum = (position_q[2] ? even - odd : even + odd) >>> SHIFT;
        if (sum[SUM_BITS-1:OUT_BITS-1] == 0 || &sum[SUM_BITS-1:OUT_BITS-1]) begin
          out_data_o <= sum[OUT_BITS-1:0];
        end else begin
          out_data_o <= LARGEST[OUT_BITS-1:0] ^ {OUT_BITS{sum[SUM_BITS-1]}};
        end
        position_q <= position_q + 3'd1;
        busy_q <= position_q != 3'd7;
      end

      if (in_valid_i && in_ready_o) begin
        if (frequency_q == 3'd7) begin
          even_q <= gathered_even_q;
          odd_q  <= {gathered_odd_q, in_data_i};
          busy_q <= 1'b1;
        end
        if (frequency_q[0]) gathered_odd_q <= {gathered_odd_q[2*IN_BITS-1:0], in_data_i};
        else gathered_even_q <= {gathered_even_q[3*IN_BITS-1:0], in_data_i};
        frequency_q <= frequency_q + 3'd1;
      end
    end
  end
endmodule
