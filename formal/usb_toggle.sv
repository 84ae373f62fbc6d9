// pixlock_usb_transaction and a host agree on every packet, whichever tokens, data and handshakes are
// lost, corrupted or late. The host accepts each packet of bulk endpoint 1 once and in order, and endpoint 0
// is given each OUT once. In between, the host talks to other endpoints and other devices.
module usb_toggle (
    input wire clk_i, rst_i, next_i,
    input wire [3:0] stall_i, ready_i,
    // The solver's choices.
    input wire goes, loses, corrupts, has_byte,
    input wire [3:0] any_pid,
    input wire [7:0] any_byte,
    input wire [10:0] any_target
);
  localparam [3:0] OUT = 4'h1, IN = 4'h9, SETUP = 4'hD, DATA0 = 4'h3, ACK = 4'h2, STALL = 4'hE;
  // What is on the bus, and how far a packet from the host has come.
  localparam [2:0] CHOICE = 0, TOKEN = 1, DATA = 2, SILENCE = 3, REPLY = 4, HANDSHAKE = 5;
  localparam [2:0] GAP = 0, FIRST = 1, SECOND = 2, EOP = 3, DONE = 4;

  reg [2:0] turn_q, part_q;
  reg [3:0] token_q;
  reg [10:0] target_q;  // endpoint and address
  reg [7:0] quiet_q;  // clocks since the device saw a packet end, up to 128
  reg [3:0] patience_q;
  reg corrupt_q, in_toggle_q, out_toggle_q, set_up_q;
  reg intact_q;  // all of this transaction has reached the device, in time
  reg given_q, repeats_q;  // the endpoint has the host's OUT packet, and had it before this token

  wire ours = target_q[6:0] == 0;
  wire control = target_q == 0;
  wire bulk = target_q == {4'd1, 7'd0};

  // A token lasts 32 bits or more, even one that the device never sees.
  wire host_sends = turn_q == TOKEN || turn_q == DATA || turn_q == HANDSHAKE;
  wire vanishes = host_sends && part_q == GAP && goes && loses && (turn_q != TOKEN || quiet_q[7]);
  wire rx_start_i = host_sends && part_q == GAP && goes && !loses;
  wire in_body = part_q == FIRST || part_q == SECOND;
  wire is_token = turn_q == TOKEN && !corrupt_q;
  wire byte_i = in_body && has_byte && (turn_q != HANDSHAKE || corrupt_q);
  wire done_i = part_q == DONE;
  wire good_i = !corrupt_q;
  wire tx_done_i = turn_q == REPLY && goes;
  wire [7:0] data_i = !is_token ? any_byte : part_q == FIRST ? target_q[7:0] : {any_byte[7:3], target_q[10:8]};
  wire [3:0] data_pid = {token_q == OUT && (control ? out_toggle_q : target_q[7]), DATA0[2:0]};
  wire [3:0] pid_i = corrupt_q || part_q == GAP ? any_pid : turn_q == TOKEN ? token_q : turn_q == DATA ? data_pid : ACK;

  wire started, send_o, setup_o, received_o;
  wire [3:0] pid_o, delivered_o;

  first_reset reset (.clk_i, .rst_i, .started_o(started));
  pixlock_usb_transaction dut (
      .enabled_i(4'b1111), .isochronous_i(4'b1000), .restart_i(4'd0), .moving_i(1'b0), .new_address_i(7'd0),
      .next_i(next_i && turn_q == REPLY), .selected_o(), .start_o(), .index_o(), .receiving_o(), .*
  );

  // Packets of the bulk endpoint are numbered: the one that it offers, and the one that the host wants.
  reg [1:0] offered_q, wanted_q, sent_q;

  wire hears = tx_done_i && !loses;
  wire hears_data = hears && pid_o[2:0] == DATA0[2:0];
  wire accepts = hears_data && bulk && pid_o[3] == in_toggle_q;
  wire acknowledged = hears && pid_o == ACK;
  wire gives_up = turn_q == SILENCE && &patience_q && !send_o;
  wire gives = received_o && !setup_o;

  always @(posedge clk_i) begin
    quiet_q    <= done_i || tx_done_i ? 8'd0 : quiet_q + !quiet_q[7];
    patience_q <= turn_q == SILENCE ? patience_q + 4'd1 : 4'd0;

    if (rx_start_i) {part_q, corrupt_q} <= {FIRST, corrupts};
    if (in_body && (is_token ? byte_i : goes)) part_q <= part_q + 3'd1;
    if (part_q == EOP) part_q <= DONE;
    if (done_i) part_q <= GAP;
    if (vanishes || (rx_start_i && (corrupts || (turn_q == DATA && quiet_q >= 72)))) intact_q <= 1'b0;

    if (turn_q == CHOICE) begin
      // A SETUP is repeated until it is acknowledged.
      token_q <= !any_pid[0] ? IN : any_pid[1] && set_up_q ? OUT : SETUP;
      {turn_q, target_q, intact_q} <= {TOKEN, any_target, 1'b1};
    end
    if (done_i || vanishes) turn_q <= turn_q == HANDSHAKE ? CHOICE : turn_q == TOKEN && token_q != IN ? DATA : SILENCE;
    // The host's ACK to another device reaches this one too. Endpoint 3 is isochronous, and gets none.
    if (gives_up) turn_q <= !ours && token_q == IN && goes ? HANDSHAKE : CHOICE;
    if (send_o) {turn_q, sent_q} <= {REPLY, offered_q};
    if (tx_done_i) turn_q <= hears_data && !(&target_q[8:7]) ? HANDSHAKE : CHOICE;

    if (delivered_o[1]) offered_q <= offered_q + 2'd1;
    if (accepts) {wanted_q, in_toggle_q} <= {wanted_q + 2'd1, !in_toggle_q};

    if (gives) given_q <= 1'b1;
    if (turn_q == TOKEN) repeats_q <= given_q;
    if (turn_q == TOKEN && token_q == SETUP && control) set_up_q <= 1'b0;
    if (acknowledged) {set_up_q, given_q, out_toggle_q} <= {2'b10, token_q == SETUP || !out_toggle_q};

    if (rst_i) {turn_q, part_q, quiet_q, offered_q, wanted_q, in_toggle_q, set_up_q, given_q} <= 0;
  end

  always @* begin
    if (started) begin
      if (send_o) only_when_asked : assert (turn_q == SILENCE && ours);
      if (hears_data && bulk) accepted_if_new : assert (accepts == (sent_q == wanted_q));
      in_none_lost : assert (wanted_q == offered_q || wanted_q == offered_q + 2'd1);
      if (gives) out_once : assert (control && token_q == OUT && !given_q);
      if (acknowledged && token_q == OUT) out_none_lost : assert (given_q);
      if (intact_q && (token_q == IN ? bulk : control && token_q == OUT)) answers : assert (!gives_up);
      if (hears && token_q == OUT) acknowledges : assert (pid_o == ACK || pid_o == STALL);
      in_repeats : cover (hears_data && bulk && !accepts);
      in_goes_on : cover (wanted_q == 2);
      out_repeats : cover (acknowledged && token_q == OUT && repeats_q);
    end
  end
endmodule
