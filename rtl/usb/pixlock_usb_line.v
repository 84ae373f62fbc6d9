// Stage `line`: the full-speed transceiver on plain pins, and the two states of the bus that are not packets.
//
// Timing: clk_i is 48 MHz within 0.25%. SE0 for 2.7 us is a reset, and J for 3.07 ms is suspend.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_line (
    input  wire clk_i,
    input  wire rst_i,
    input  wire dp_i,
    input  wire dn_i,
    output wire dp_o,
    output wire dn_o,
    output wire drive_o,
    output wire rx_start_o,
    output wire rx_valid_o,
    output wire rx_bit_o,
    output wire rx_end_o,
    output wire rx_error_o,
    input  wire tx_valid_i,
    input  wire tx_bit_i,
    output wire tx_taken_o,
    output wire tx_done_o,
    output reg  reset_o,     // by the host, or by rst_i
    output reg  suspended_o
);
  wire dp, dn, se0;
  reg [17:0] steady_q;  // clocks since the bus last changed
  reg [1:0] state_q;
  reg changed_q, deaf_q;

  pixlock_cdc_sync #(.WIDTH(2)) pins (.clk_i(clk_i), .async_i({dp_i, dn_i}), .sync_o({dp, dn}));

  pixlock_usb_line_receiver receiver (
      .clk_i(clk_i), .rst_i(deaf_q), .dp_i(dp), .dn_i(dn), .se0_o(se0), .start_o(rx_start_o),
      .valid_o(rx_valid_o), .bit_o(rx_bit_o), .end_o(rx_end_o), .error_o(rx_error_o)
  );
  pixlock_usb_line_sender sender (
      .clk_i(clk_i), .rst_i(reset_o), .valid_i(tx_valid_i), .bit_i(tx_bit_i), .taken_o(tx_taken_o),
      .done_o(tx_done_o), .dp_o(dp_o), .dn_o(dn_o), .drive_o(drive_o)
  );

  always @(posedge clk_i) begin
    deaf_q    <= reset_o || drive_o;
    state_q   <= {dp, dn};
    changed_q <= rst_i || state_q != {dp, dn};
    steady_q  <= changed_q ? 18'd0 : steady_q + 18'd1;
    reset_o   <= rst_i || (se0 && !changed_q && (reset_o || steady_q[7]));
    if (state_q[1] && steady_q[17] && steady_q[14]) suspended_o <= 1'b1;
    if (changed_q) suspended_o <= 1'b0;
  end
endmodule
