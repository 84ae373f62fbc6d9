// The stages of a control transfer on endpoint 0 (USB 2.0, 8.5.3), whatever the request. It holds the fields of
// the SETUP, cuts a reply into packets of 64 bytes, and stalls what is refused. A reply that has run out gives
// empty packets, so one that fills its last packet ends well. A request's own data must fit one packet.
//
// Timing: known_i and size_i must follow the fields within 32 clocks, and accepts_i the data. act_o pulses
// once for a request that does not read: after its SETUP, or its data if it has any.
// Reset: one clock drops the transfer.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_control (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        setup_i,
    input  wire        receiving_i,
    input  wire        received_i,
    input  wire        byte_i,
    input  wire [ 7:0] data_i,
    input  wire [ 9:0] index_i,
    input  wire        delivered_i,
    output wire        stall_o,
    output wire        ready_o,
    output reg         more_o,
    output reg  [ 7:0] type_o,
    output reg  [ 7:0] request_o,
    output reg  [15:0] value_o,
    output reg  [15:0] target_o,     // wIndex
    output reg  [10:0] length_o,     // bit 10 stands for all the higher ones
    input  wire        known_i,
    input  wire [ 9:0] size_i,       // of the reply
    input  wire        accepts_i,    // the data
    output wire [ 9:0] offset_o,     // in the reply
    output reg  [ 7:0] byte_o,       // a pulse for each of the data's first eight bytes
    output reg         asked_o,      // pulses: a SETUP has come, or its data
    output reg         given_o,
    output reg         act_o,
    output reg         status_o      // all that is left is the status stage of a write
);
  reg reading_q, writing_q;  // with status_o, at most one; none while it stalls
  reg [3:0] page_q;
  reg [7:0] field_q;
  reg first_eight_q, no_data_q, past_size_q, past_length_q, whole_q, empty_q;
  reg [6:0] expected_q;

  assign stall_o  = !(reading_q || writing_q || status_o);
  assign ready_o  = !writing_q;
  assign offset_o = {page_q, index_i[5:0]};

  always @(posedge clk_i) begin
    first_eight_q <= receiving_i && index_i[9:3] == 7'd0;
    {field_q, byte_o} <= 0;
    if (byte_i && first_eight_q && setup_i) field_q <= 8'd1 << index_i[2:0];
    if (byte_i && first_eight_q && !setup_i) byte_o <= 8'd1 << index_i[2:0];
    if (field_q[0]) type_o <= data_i;
    if (field_q[1]) request_o <= data_i;
    if (field_q[2]) value_o[7:0] <= data_i;
    if (field_q[3]) value_o[15:8] <= data_i;
    if (field_q[4]) target_o[7:0] <= data_i;
    if (field_q[5]) target_o[15:8] <= data_i;
    if (field_q[6]) length_o[7:0] <= data_i;
    if (field_q[7]) length_o[10:8] <= {|data_i[7:2], data_i[1:0]};

    no_data_q     <= length_o == 11'd0;
    expected_q    <= {1'b0, length_o[5:0]} + 7'd2;  // with the CRC
    whole_q       <= index_i == {3'd0, expected_q};
    empty_q       <= index_i == 10'd2;
    past_size_q   <= offset_o >= size_i;
    past_length_q <= {1'b0, offset_o} >= length_o;
    more_o        <= reading_q && !index_i[6] && !past_size_q && !past_length_q;
  end

  always @(posedge clk_i) begin
    asked_o <= received_i && setup_i;
    given_o <= received_i && !setup_i && writing_q && whole_q;
    act_o   <= (asked_o && known_i && !type_o[7] && no_data_q) || (given_o && accepts_i);
    if (act_o) status_o <= 1'b1;
    if (delivered_i) {status_o, page_q} <= {1'b0, page_q + {3'd0, !(&page_q)}};
    if (received_i && !setup_i) {reading_q, writing_q, status_o} <= {reading_q && empty_q, 2'b00};
    if (asked_o) begin
      {reading_q, writing_q} <= {known_i && type_o[7], known_i && !type_o[7] && !no_data_q};
      page_q <= 0;
    end
    if (rst_i || (receiving_i && setup_i)) {reading_q, writing_q, status_o} <= 0;
    if (rst_i) {asked_o, given_o, act_o} <= 0;
  end
endmodule
