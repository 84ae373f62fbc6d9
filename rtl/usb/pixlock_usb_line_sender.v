// Puts bits on a full-speed bus (USB 2.0, 7.1.8 to 7.1.13): SYNC, then NRZI with a zero stuffed after six
// ones, then EOP.
//
// Timing: a bit in four clocks. valid_i starts a packet, and ends it by being low when a bit is due.
// taken_o pulses on the clock after a bit was read, and the next is read three clocks later at the earliest.
// Reset: one clock lets go of the bus.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_line_sender (
    input  wire clk_i,
    input  wire rst_i,
    input  wire valid_i,
    input  wire bit_i,
    output reg  taken_o,
    output reg  done_o,
    output reg  dp_o,
    output reg  dn_o,
    output reg  drive_o
);
  reg [1:0] phase_q;
  reg tick_q;
  reg [2:0] count_q;  // bits of SYNC so far, and then ones in a row
  reg body_q;
  reg [2:0] eop_q;  // a one walks through SE0, SE0 and J

  always @(posedge clk_i) begin
    phase_q <= phase_q + 2'd1;
    tick_q  <= phase_q == 2'd0;
    {taken_o, done_o} <= 0;

    if (tick_q) begin
      eop_q <= eop_q << 1;
      if (body_q) begin
        if (count_q[2:1] == 2'b11 || (valid_i && !bit_i)) {dp_o, dn_o, count_q} <= {dn_o, dp_o, 3'd0};
        else if (valid_i) count_q <= count_q + 3'd1;
        else {dp_o, dn_o, count_q, body_q, eop_q} <= 9'd1;
        taken_o <= valid_i && count_q[2:1] != 2'b11;
      end else if (eop_q != 3'd0) begin
        if (eop_q[1]) dp_o <= 1'b1;
        if (eop_q[2]) {drive_o, done_o} <= 2'b01;
      end else if (&count_q) begin
        {body_q, count_q} <= {1'b1, 3'd1};
      end else if (drive_o || valid_i) begin
        {dp_o, dn_o, drive_o, count_q} <= {dn_o, dp_o, 1'b1, count_q + 3'd1};
      end
    end

    if (rst_i) {dp_o, dn_o, drive_o, phase_q, tick_q, count_q, body_q, eop_q, taken_o, done_o} <= 15'h4000;
  end
endmodule
