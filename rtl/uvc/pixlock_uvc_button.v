// Stage `button`: UVC's status endpoint, which tells the host when the snapshot button is pressed and
// released. A change is held until the host has it, so a short press is not lost, and a bounce within one
// poll is not seen.
//
// Timing: as pixlock_usb_transaction and pixlock_usb_packet ask of an endpoint.
// Reset: open_i low. A button that is down then counts as pressed anew.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_button (
    input  wire       clk_i,
    input  wire       open_i,
    input  wire       pressed_i,    // asynchronous
    input  wire       start_i,
    input  wire       delivered_i,
    input  wire [2:0] index_i,
    output reg        ready_o,
    output wire       more_o,
    output wire [7:0] data_o
);
  wire pressed;
  reg told_q, pending_q;

  pixlock_cdc_sync pin (.clk_i(clk_i), .async_i(pressed_i), .sync_o(pressed));

  // From a streaming interface, number 1, event 0, and the button's state.
  assign data_o = {6'd0, index_i[1:0] == 2'd0, index_i[0] && (!index_i[1] || told_q)};
  assign more_o = !index_i[2];

  always @(posedge clk_i) begin
    if (!pending_q) {told_q, pending_q} <= {pressed, pressed != told_q};
    if (start_i) ready_o <= pending_q;
    if (delivered_i) pending_q <= 1'b0;
    if (!open_i) {told_q, pending_q} <= 0;
  end
endmodule
