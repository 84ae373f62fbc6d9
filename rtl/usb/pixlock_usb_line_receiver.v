// Recovers the bits of a full-speed packet from four samples of each (USB 2.0, 7.1.8 to 7.1.13): it finds
// SYNC, undoes NRZI and drops the stuffed bits.
//
// Every edge of D+ restarts the bit clock, and a bit is its third sample. That allows 20.8 ns of jitter,
// and the standard asks for 20. SE0 takes two samples, because D+ and D- may both be low for 14 ns as they
// cross. A hub may stretch the last bit, so a packet can end in a surplus one.
//
// Timing: the inputs are already synchronous. Outputs are pulses, but error_o holds until the next start_o.
// Reset: one clock drops the packet.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_line_receiver (
    input  wire clk_i,
    input  wire rst_i,
    input  wire dp_i,
    input  wire dn_i,
    output reg  se0_o,
    output reg  start_o,
    output reg  valid_o,
    output reg  bit_o,
    output reg  end_o,
    output reg  error_o   // seven ones in a row
);
  reg level_q, low_q, previous_q, active_q, ending_q;
  reg [1:0] phase_q;
  reg [3:0] ones_q;

  wire samples = phase_q == 2'd2 && !se0_o && !ending_q;
  wire one = level_q == previous_q;
  wire stuffed = ones_q[2:1] == 2'b11;

  always @(posedge clk_i) begin
    level_q <= dp_i;
    phase_q <= dp_i != level_q ? 2'd0 : phase_q + 2'd1;
    low_q   <= !dp_i && !dn_i;
    se0_o   <= !dp_i && !dn_i && low_q;
    {start_o, valid_o, end_o} <= 0;

    if (samples) begin
      {previous_q, bit_o} <= {level_q, one};
      ones_q <= one ? ones_q + 4'd1 : 4'd0;
      if (!active_q) begin
        ones_q <= 4'd1;  // SYNC ends in a one, which counts toward stuffing
        if (one && !level_q) {active_q, start_o, error_o} <= 3'b110;
      end else begin
        valid_o <= !stuffed && !error_o;
        if (stuffed && one) error_o <= 1'b1;
        // The sender has gone without an EOP.
        if (&ones_q && level_q) ending_q <= 1'b1;
      end
    end
    if (se0_o) {ending_q, previous_q} <= 2'b11;
    if (ending_q && !low_q) {end_o, active_q, ending_q} <= {active_q, 2'b00};

    if (rst_i) {active_q, ending_q, previous_q, phase_q, start_o, valid_o, end_o} <= 8'b001_00_000;
  end
endmodule
