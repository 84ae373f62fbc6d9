// Stage `microphone`: an asynchronous isochronous endpoint of 16-bit PCM. A packet has the samples that have
// gathered, up to one more than a millisecond's. While 129 wait, new ones are lost.
//
// Timing: as pixlock_usb_packet asks of an endpoint.
// Reset: open_i low drops every sample.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_microphone #(
    parameter SAMPLE_RATE = 8000
) (
    input  wire        clk_i,
    input  wire        open_i,
    input  wire        sample_valid_i,
    input  wire [15:0] sample_i,
    input  wire        next_i,
    input  wire [ 6:0] index_i,
    output reg         more_o,
    output wire [ 7:0] data_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  localparam integer MOST = SAMPLE_RATE / 1000 + 1;

  wire waits;
  wire [15:0] sample;
  reg pops_q;

  pixlock_fifo #(.BITS(16), .DEPTH_BITS(7)) samples (
      .clk_i(clk_i), .rst_i(!open_i), .in_valid_i(sample_valid_i), .in_ready_o(), .in_data_i(sample_i),
      .out_valid_o(waits), .out_ready_i(pops_q), .out_data_o(sample), .empty_o()
  );

  assign data_o = index_i[0] ? sample[15:8] : sample[7:0];

  always @(posedge clk_i) begin
    more_o <= waits && index_i[6:1] != MOST[5:0];
    pops_q <= next_i && index_i[0];
  end
endmodule
