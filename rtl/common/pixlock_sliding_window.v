// Gives each item of a line with the REACH items on either side of it. Beyond the ends of the line
// they are 0. But with MIRROR, every STEP-th one is then mirrored as in pixlock_line_buffer.
//
// A line has at least REACH + STEP items.
//
// Timing: it moves only on advance_i. An item a clock, REACH items and one clock late. Between lines it
// moves without input. Once the next line has begun, the end of the last one moves with that.
// Reset: one clock drops the items in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_sliding_window #(
    parameter BITS   = 8,
    parameter REACH  = 1,
    parameter STEP   = 1,
    parameter MIRROR = 1
) (
    input  wire                        clk_i,
    input  wire                        rst_i,
    input  wire                        advance_i,
    input  wire                        in_valid_i,
    input  wire [            BITS-1:0] in_data_i,
    input  wire                        in_first_i,
    input  wire                        in_last_i,
    output reg                         out_valid_o,
    output wire [(2*REACH+1)*BITS-1:0] out_data_o,  // the leftmost on top
    output reg                         out_first_o,
    output reg                         out_last_o
);
  // Slot 0 is the input, and slot REACH the centre.
  reg [REACH:1] valid_q, first_q;
  reg [2*REACH:1] ends_q;  // the item is the last of a line, or there is none

  wire [BITS-1:0] items[0:2*REACH];
  wire [REACH:0] valid = {valid_q, in_valid_i};
  wire [REACH:0] first = {first_q, in_first_i};
  wire [2*REACH:0] ends = {ends_q, in_last_i || !in_valid_i};
  wire shifts = in_valid_i || ends[1];
  wire moves = advance_i && shifts;

  assign items[0] = in_data_i;

  always @(posedge clk_i) begin
    if (advance_i) out_valid_o <= shifts && valid[REACH];
    if (moves) begin
      {out_first_o, out_last_o} <= {first[REACH], ends[REACH]};
      {valid_q, first_q, ends_q} <= {valid[REACH-1:0], first[REACH-1:0], ends[2*REACH-1:0]};
    end
    if (rst_i) begin
      {valid_q, out_valid_o} <= 0;
      ends_q <= {2 * REACH{1'b1}};
    end
  end

  genvar slot;
  generate
    for (slot = 0; slot <= 2 * REACH; slot = slot + 1) begin : slots
      localparam integer SIDE = slot < REACH ? -1 : 1, DISTANCE = SIDE * (slot - REACH);
      reg [BITS-1:0] shown_q;

      assign out_data_o[slot*BITS+:BITS] = shown_q;

      // The line has `room` more items on this side. The nearest end decides.
      always @(posedge clk_i) begin : show
        integer room;

        if (moves) begin
          shown_q <= items[slot];
          for (room = DISTANCE - 1; room >= 0; room = room - 1) begin
            if (ends[slot < REACH ? REACH - room : REACH + room + 1]) begin
              shown_q <= MIRROR && DISTANCE % STEP == 0 ? items[REACH+SIDE*(room/STEP*2*STEP-DISTANCE)] : 0;
            end
          end
        end
      end

      if (slot > 0) begin : stored
        reg [BITS-1:0] item_q;

        assign items[slot] = item_q;

        // Flip-flops, and not a short shift register in a LUT for each bit.
        (* keep *) always @(posedge clk_i) if (moves) item_q <= items[slot-1];
      end
    end
  endgenerate
endmodule
