// Stage `payload`: the video endpoint. It cuts the queue's frames into UVC payloads, each behind a header of
// two bytes. An isochronous packet is a payload, and is empty while no frame waits. On bulk a whole frame is
// one payload, which a short packet ends, if need be an empty one.
//
// Timing: as pixlock_usb_transaction and pixlock_usb_packet ask of an endpoint.
// Reset: open_i low.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_payload (
    input  wire       clk_i,
    input  wire       open_i,
    input  wire       bulk_i,
    input  wire [1:0] packet_i,     // an isochronous packet carries 256 * packet_i + 252 bytes: whole YUY2 pairs
    input  wire       start_i,
    input  wire       next_i,
    input  wire       delivered_i,
    input  wire [9:0] index_i,
    output wire       ready_o,
    output reg        more_o,
    output reg  [7:0] data_o,
    input  wire       frame_i,
    input  wire [7:0] data_i,
    input  wire [9:0] left_i,
    input  wire       far_i,
    input  wire       empty_i,
    output reg        take_o,
    output reg        keep_o,
    output reg        close_o
);
  reg sending_q, continues_q, in_header_q, full_q, fits_q, frame_id_q;
  reg filled_q;  // full_q of the last packet sent: the ACK that follows it clears index_i

  assign ready_o = sending_q || !bulk_i;

  always @(posedge clk_i) begin
    in_header_q <= !continues_q && index_i[9:1] == 9'd0;
    full_q      <= bulk_i ? index_i[6] : index_i == {packet_i, 8'hFE};
    fits_q      <= !far_i && left_i <= {packet_i, 8'hFC};
    more_o      <= sending_q && !full_q && (in_header_q || !empty_i);
    data_o      <= !in_header_q ? data_i : !index_i[0] ? 8'd2 : {6'b100000, bulk_i || fits_q, frame_id_q};
    take_o      <= next_i && !in_header_q;
    keep_o      <= delivered_i && sending_q;
    close_o     <= delivered_i && sending_q && (bulk_i ? !filled_q : empty_i);

    if (full_q) filled_q <= 1'b1;
    if (start_i) {sending_q, filled_q} <= {frame_i, 1'b0};
    if (keep_o) {continues_q, frame_id_q} <= {bulk_i && !close_o, frame_id_q ^ close_o};
    if (!open_i) {sending_q, continues_q, frame_id_q} <= 0;
  end
endmodule
