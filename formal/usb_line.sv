// What pixlock_usb_line_sender is given comes out of pixlock_usb_line_receiver: a start, each bit and an
// end, once and in order. Packets have any bits and any length, and follow at any distance.
module usb_line (
    input wire clk_i, rst_i, valid_i, bit_i
);
  localparam [7:0] START = 8'h01, END = 8'h02;  // a bit is 00 or FF
  wire started, taken_o, done_o, dp, dn, drive_o, start_o, valid_o, bit_o, end_o, error_o;

  first_reset reset (.clk_i, .rst_i, .started_o(started));
  pixlock_usb_line_sender sender (.dp_o(dp), .dn_o(dn), .*);
  pixlock_usb_line_receiver receiver (.dp_i(dp), .dn_i(dn), .se0_o(), .*);

  reg bit_q, drove_q, syncing_q, inside_q;
  reg [1:0] wire_q;
  reg [4:0] steady_q;  // clocks that the sender has left the wire as it is

  wire begins = drive_o && !drove_q;
  wire ends = {dp, dn} == 0 && wire_q != 0;
  wire [2:0] outputs = start_o + valid_o + end_o;

  always @(posedge clk_i) begin
    {bit_q, drove_q, wire_q} <= {bit_i, drive_o, dp, dn};
    steady_q  <= drive_o && {dp, dn} == wire_q ? steady_q + 5'd1 : 5'd0;
    syncing_q <= begins || (syncing_q && !taken_o && !ends);
    inside_q  <= start_o || (inside_q && !end_o);
    if (rst_i) {drove_q, steady_q, syncing_q, inside_q} <= 0;
  end

  byte_order #(.CAPACITY(1), .PATIENCE(12)) order (
      .clk_i, .rst_i, .offered_i(outputs != 0 || syncing_q),
      .in_count_i(3'd0 + begins + taken_o + ends), .in_last_i(1'b0),
      .in_data_i({begins ? START : ends ? END : {8{bit_q}}, 24'd0}),
      .out_count_i(outputs), .out_last_i(1'b0),
      .out_data_i({start_o ? START : end_o ? END : {8{bit_o}}, 24'd0})
  );

  always @* begin
    if (started) begin
      if (inside_q) no_error : assert (!error_o);
      if (start_o) one_start : assert (!inside_q);
      if (end_o) one_end : assert (inside_q);
      // A zero and six ones are seven bits of four clocks.
      never_seven_ones : assert (steady_q < 28);
      six_ones : cover (steady_q == 27);
      packet_ends : cover (end_o);
    end
  end
endmodule
