// Adds a weighted sample to the sum of an output sample. The products are sums of shifts, as they are too small
// for a DSP block.
//
// Timing: sum_i is read, and the outputs hold, one advance after the other inputs.
// Reset: none.
/* verilator lint_off TIMESCALEMOD */
module pixlock_resize_mixer (
    input  wire        clk_i,
    input  wire        advance_i,
    input  wire [ 7:0] sample_i,
    input  wire        closes_i,
    input  wire [ 4:0] weight_i,
    input  wire [ 3:0] spill_i,
    input  wire [11:0] sum_i,
    output wire [11:0] sum_o,      // to keep for the next sample
    output reg         closes_o,
    output wire [ 7:0] result_o
);
  function [11:0] times(input [7:0] sample, input [3:0] factor);
    times = (factor[0] ? {4'd0, sample} : 12'd0) + (factor[1] ? {3'd0, sample, 1'd0} : 12'd0) +
            (factor[2] ? {2'd0, sample, 2'd0} : 12'd0) + (factor[3] ? {1'd0, sample, 3'd0} : 12'd0);
  endfunction

  reg [11:0] part_q, spilt_q;
  wire [11:0] total = sum_i + part_q;

  assign sum_o    = closes_o ? spilt_q : total;
  assign result_o = total[11:4] + {7'd0, total[3]};

  always @(posedge clk_i) begin
    if (advance_i) begin
      part_q   <= weight_i[4] ? {sample_i, 4'd0} : times(sample_i, weight_i[3:0]);
      spilt_q  <= times(sample_i, spill_i);
      closes_o <= closes_i;
    end
  end
endmodule
