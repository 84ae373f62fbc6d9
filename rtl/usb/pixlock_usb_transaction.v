// Stage `transaction`: answers the host's tokens for a control endpoint and three IN endpoints, and keeps the
// address and the data toggles (USB 2.0, 8.5 and 8.6). Each port of four bits has one for each endpoint.
//
// An endpoint is told when an IN starts, and when its packet has been delivered. If it is not told the
// second, it must offer the same packet again.
//
// Timing: stall_i and ready_i are read seven clocks after start_o or received_o, which with the other stages
// makes a turnaround of about five bit times. A reply must begin within 17 bit times.
// Reset: one clock, to address 0.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_transaction (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       rx_start_i,
    input  wire [3:0] pid_i,
    input  wire       byte_i,
    input  wire [7:0] data_i,
    input  wire       done_i,
    input  wire       good_i,
    output reg        send_o,
    output reg  [3:0] pid_o,
    input  wire       next_i,
    input  wire       tx_done_i,
    input  wire [3:0] enabled_i,
    input  wire [3:0] isochronous_i,
    input  wire [3:0] stall_i,
    input  wire [3:0] ready_i,
    input  wire [3:0] restart_i,      // the toggle, at DATA0
    input  wire       moving_i,       // SET_ADDRESS awaits the end of its status stage
    input  wire [6:0] new_address_i,
    output reg  [3:0] selected_o,
    output reg  [3:0] start_o,
    output reg  [3:0] delivered_o,
    output reg  [9:0] index_o,        // bytes so far in the packet, either way
    output reg        setup_o,        // the packet that is due is a SETUP's
    output reg        receiving_o,    // endpoint 0 is due a packet
    output reg        received_o      // it was good, and no repeat
);
  localparam [3:0] OUT = 4'h1, IN = 4'h9, SETUP = 4'hD, DATA0 = 4'h3, ACK = 4'h2, NAK = 4'hA, STALL = 4'hE;

  reg [6:0] address_q, timer_q;
  reg [3:0] toggles_q;
  reg [1:0] endpoint_q;
  reg out_toggle_q, at_address_q, at_new_address_q, low_endpoint_q;
  reg takes_in_q, takes_out_q, takes_data_q, takes_ack_q;
  reg answering_q, in_q, awaiting_q, timing_q, expired_q, moves_q;
  reg stall_q, ready_q, toggle_q, isochronous_q;

  wire ours = (at_address_q || at_new_address_q) && low_endpoint_q;
  wire ends = done_i && good_i;

  // What the packet would mean if it ended well now. Its EOP leaves these the time to settle.
  always @(posedge clk_i) begin
    if (byte_i && !index_o[0]) begin
      at_address_q     <= data_i[6:0] == address_q;
      at_new_address_q <= data_i[6:0] == new_address_i && moving_i;
      endpoint_q[0]    <= data_i[7];
    end
    if (byte_i && index_o[0]) {endpoint_q[1], low_endpoint_q} <= {data_i[0], data_i[2:1] == 2'd0};
    takes_in_q   <= pid_i == IN && ours && enabled_i[endpoint_q];
    takes_out_q  <= (pid_i == OUT || pid_i == SETUP) && ours && endpoint_q == 2'd0;
    takes_data_q <= receiving_o && pid_i[2:0] == DATA0[2:0] && (!setup_o || (!pid_i[3] && index_o == 10'd10));
    takes_ack_q  <= awaiting_q && pid_i == ACK;
    {stall_q, ready_q} <= {|(stall_i & selected_o), |(ready_i & selected_o)};
    {toggle_q, isochronous_q} <= {|(toggles_q & selected_o), |(isochronous_i & selected_o)};
  end

  always @(posedge clk_i) begin
    {send_o, start_o, delivered_o, received_o} <= 0;
    timer_q   <= done_i || tx_done_i ? 7'd0 : timer_q + 7'd1;
    expired_q <= timing_q && timer_q[6:5] == 2'b11 && !done_i && !tx_done_i;
    if (byte_i || next_i) index_o <= index_o + 10'd1;
    if (rx_start_i || send_o) index_o <= 0;

    if (rx_start_i) timing_q <= 1'b0;
    if (done_i || expired_q) {receiving_o, awaiting_q, timing_q} <= 0;
    if (ends) begin
      if (takes_in_q || takes_out_q) begin
        selected_o <= 4'd1 << endpoint_q;
        {in_q, setup_o, receiving_o, timing_q} <= {takes_in_q, takes_out_q && pid_i[2], {2{takes_out_q}}};
      end
      if (takes_in_q) start_o <= 4'd1 << endpoint_q;
      if (takes_ack_q) delivered_o <= selected_o;
      received_o  <= takes_data_q && (setup_o || pid_i[3] == out_toggle_q);
      answering_q <= takes_in_q || takes_data_q;
    end

    if (answering_q && timer_q[3]) {send_o, answering_q} <= 2'b10;
    if (answering_q) begin
      if (stall_q && !setup_o) pid_o <= STALL;
      else if (!in_q) pid_o <= ACK;
      else if (!ready_q) pid_o <= NAK;
      else pid_o <= {toggle_q && !isochronous_q, DATA0[2:0]};
    end
    if (tx_done_i && pid_o[0]) begin
      if (isochronous_q) delivered_o <= selected_o;
      else {awaiting_q, timing_q} <= 2'b11;
    end

    toggles_q <= (toggles_q ^ delivered_o) & ~restart_i;
    if (received_o) out_toggle_q <= !out_toggle_q;
    if (received_o && setup_o) {toggles_q[0], out_toggle_q} <= 2'b11;

    // If the last ACK of SET_ADDRESS is lost, the host's next token tells that it has moved on.
    moves_q <= (moving_i && delivered_o[0]) || (ends && (takes_in_q || takes_out_q) && at_new_address_q);
    if (moves_q) address_q <= new_address_i;

    if (rst_i) begin
      {address_q, toggles_q, out_toggle_q, receiving_o, awaiting_q, answering_q, timing_q, setup_o} <= 0;
      {send_o, start_o, delivered_o, received_o, expired_q, moves_q} <= 0;
    end
  end
endmodule
