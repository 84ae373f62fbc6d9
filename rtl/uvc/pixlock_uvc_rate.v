// Stage `rate`: picks the quality of each frame from the size of the one before, so that frames just fit the
// bus and the queue. Full-scale noise is too large even at quality 1, so the last resort is to lower the contrast.
// docs/designs/uvc.md has the rule.
//
// Timing: after a file's last byte, ready_o is low until the encoder has the new tables, if there are any.
// Reset: one clock, to quality 50, whose tables it then writes.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_rate #(
    parameter FRAME_RATE  = 30,
    parameter QUEUE_BYTES = 131072
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [6:0] fixed_i,        // a quality from 1 to 100 that overrides the rule, or 0
    input  wire [9:0] budget_i,       // bytes a millisecond
    input  wire [2:0] divider_i,
    input  wire       byte_i,         // a pulse for each of a file
    input  wire       last_i,
    input  wire       abort_i,        // the file will not end
    output wire       sheds_o,        // with last_i: the file would hold up the next ones
    output wire       ready_o,
    output reg  [6:0] quality_o,
    output reg  [1:0] halvings_o,     // of the contrast
    output wire       table_valid_o,
    input  wire       table_ready_i,
    output wire [6:0] table_addr_o,
    output wire [7:0] table_data_o
);
  // A file's size is counted in the milliseconds that it takes on the bus, for each frame of the source.
  localparam integer PERIOD = 1000 / FRAME_RATE, BITS = $clog2(4 * PERIOD + 1);
  localparam integer HUGE = 4 * PERIOD, DOUBLE = 2 * PERIOD, LARGE = 5 * PERIOD / 4, FULL = 31 * PERIOD / 32;
  localparam integer ROOMY = 9 * PERIOD / 10, SMALL = 3 * PERIOD / 4, HALF = PERIOD / 2;
  // At a low rate the bus would carry more than the queue holds, so a frame gets three quarters of that at most.
  localparam integer ROOM = 3 * QUEUE_BYTES / 4 / PERIOD, MOST = ROOM < 8191 ? ROOM : 8191;
  localparam [6:0] BEST = 7'd90;

  reg [12:0] bytes_q, unit_q;
  reg [BITS-1:0] time_q;
  reg [7:0] wanted_q;
  reg ended_q, chosen_q, changed_q, may_shed_q;
  wire scaling;

  wire [12:0] carried = (divider_i[0] ? {3'd0, budget_i} : 13'd0) + (divider_i[1] ? {2'd0, budget_i, 1'd0} : 13'd0) +
                        (divider_i[2] ? {1'd0, budget_i, 2'd0} : 13'd0);
  wire [7:0] quality = {1'b0, quality_o};
  wire too_large = time_q >= LARGE[BITS-1:0];
  wire exhausted = quality < 8'd8 && time_q >= PERIOD[BITS-1:0];

  assign sheds_o = may_shed_q && time_q >= DOUBLE[BITS-1:0];
  assign ready_o = !(ended_q || chosen_q || changed_q || scaling);

  always @(posedge clk_i) begin
    if (chosen_q) unit_q <= carried < MOST[12:0] ? carried : MOST[12:0];
    if (byte_i) bytes_q <= bytes_q == unit_q ? 13'd1 : bytes_q + 13'd1;
    if (byte_i && bytes_q == unit_q && time_q != HUGE[BITS-1:0]) time_q <= time_q + 1'b1;
    if (ended_q || abort_i || rst_i) {bytes_q, time_q} <= {13'd1, {BITS{1'b0}}};
    {ended_q, chosen_q, changed_q} <= {byte_i && last_i, ended_q, 1'b0};

    if (ended_q) begin
      if (exhausted && halvings_o != 2'd3) {halvings_o, wanted_q} <= {halvings_o + 2'd1, quality};
      else if (time_q == HUGE[BITS-1:0]) wanted_q <= quality >> 4;
      else if (time_q >= DOUBLE[BITS-1:0]) wanted_q <= quality >> 2;
      else if (too_large) wanted_q <= quality >> 1;
      else if (time_q > PERIOD[BITS-1:0]) wanted_q <= quality + ~(quality >> 3);
      else if (time_q > FULL[BITS-1:0]) wanted_q <= quality - 8'd1;
      else if (halvings_o != 2'd0 && quality >= 8'd32) {halvings_o, wanted_q} <= {halvings_o - 2'd1, quality >> 1};
      else if (time_q > ROOMY[BITS-1:0]) wanted_q <= quality;
      else if (time_q >= SMALL[BITS-1:0]) wanted_q <= quality + 8'd1;
      else wanted_q <= quality + (time_q >= HALF[BITS-1:0] ? quality >> 3 : quality >> 1) + 8'd1;
    end

    if (chosen_q) begin : limit
      reg [6:0] next;

      next = wanted_q == 8'd0 ? 7'd1 : wanted_q > {1'b0, BEST} ? BEST : wanted_q[6:0];
      if (fixed_i != 7'd0) next = fixed_i > 7'd100 ? 7'd100 : fixed_i;
      if (fixed_i != 7'd0) halvings_o <= 0;
      {quality_o, changed_q} <= {next, next != quality_o};
    end
    // A stream's first frame holds nothing up that the host has seen.
    if (ended_q || rst_i) may_shed_q <= !rst_i && fixed_i == 7'd0;
    if (rst_i) {quality_o, wanted_q, halvings_o, ended_q, chosen_q, changed_q} <= {7'd0, 8'd50, 5'b00010};
  end

  pixlock_uvc_tables tables (
      .clk_i(clk_i), .rst_i(rst_i), .start_i(changed_q), .quality_i(quality_o), .busy_o(scaling),
      .valid_o(table_valid_o), .ready_i(table_ready_i), .addr_o(table_addr_o), .data_o(table_data_o)
  );
endmodule
