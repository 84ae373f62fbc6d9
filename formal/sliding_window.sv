// pixlock_sliding_window gives each item once, in order, among the right neighbours. Lines may have
// any length from the least, and gaps may come anywhere.
module sliding_window #(
    parameter REACH  = 1,
    parameter STEP   = 1,
    parameter MIRROR = 1
) (
    input wire clk_i, rst_i, advance_i, in_valid_i, in_data_i, in_first_i, in_last_i
);
  localparam KEPT = 2 * REACH + 1;

  wire out_valid_o, out_first_o, out_last_o, started;
  wire [2*REACH:0] out_data_o;

  first_reset reset (.clk_i, .rst_i, .started_o(started));
  pixlock_sliding_window #(.BITS(1), .REACH(REACH), .STEP(STEP), .MIRROR(MIRROR)) dut (.*);

  // The items that entered, without the gaps, the newest lowest. held_q of them have yet to leave.
  reg [KEPT-1:0] items_q, firsts_q, lasts_q;
  reg [2:0] held_q, rested_q;
  wire enters = advance_i && in_valid_i;

  always @(posedge clk_i) begin
    if (enters) begin
      items_q  <= {items_q, in_data_i};
      firsts_q <= {firsts_q, in_first_i};
      lasts_q  <= {lasts_q, in_last_i};
    end
    held_q <= held_q + enters - (advance_i && out_valid_o);
    if (advance_i && lasts_q[0] && rested_q <= REACH) rested_q <= rested_q + 3'd1;
    if (enters) rested_q <= 0;
    if (rst_i) {held_q, rested_q, lasts_q} <= {6'd0, {KEPT{1'b1}}};
  end

  // The oldest held item in the middle, and how many more its line has on each side, up to REACH.
  wire [2:0] shift = REACH + 1 - held_q;
  wire [KEPT-1:0] items = items_q << shift, firsts = firsts_q << shift, lasts = lasts_q << shift;
  reg [KEPT-1:0] expected;
  reg [2:0] left, right;
  integer room, i;

  always @* begin
    left  = REACH;
    right = REACH;
    for (room = REACH - 1; room >= 0; room = room - 1) begin
      if (lasts[REACH+room+1]) left = room;
      if (lasts[REACH-room]) right = room;
    end
    expected = items;
    for (room = 0; room < REACH; room = room + 1) begin
      for (i = room + 1; i <= REACH; i = i + 1) begin
        // The mirror stands on the last item of the centre's own plane.
        if (left == room) begin
          expected[REACH+i] = MIRROR && i % STEP == 0 && items[REACH+2*(room-room%STEP)-i];
        end
        if (right == room) begin
          expected[REACH-i] = MIRROR && i % STEP == 0 && items[REACH-2*(room-room%STEP)+i];
        end
      end
    end
  end

  always @* begin
    if (started) begin
      if (in_valid_i && in_last_i) assume (lasts_q[REACH+STEP-2:0] == 0);
      none_piles_up : assert (held_q <= REACH + out_valid_o);
      none_is_kept : assert (rested_q <= REACH || held_q == 0);
      if (out_valid_o) begin
        none_is_early : assert (held_q > right);
        right_flags : assert (out_first_o == firsts[REACH] && out_last_o == lasts[REACH]);
        right_items : assert (out_data_o == expected);
        a_line_drains : cover (held_q == 1 && out_last_o && out_data_o[2*REACH]);
        lines_overlap : cover (held_q == REACH + 1 && out_last_o);
      end
    end
  end
endmodule
