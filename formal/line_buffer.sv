// pixlock_line_buffer gives every column of every frame once, on time, and mirrored at the borders.
// Each frame may have another size. The solver picks one position, and every tap that should show
// the pixel there must do so. What holds for any one position holds for all.
module line_buffer #(
    parameter REACH = 1,
    parameter STEP  = 1
) (
    input wire clk_i, rst_i, advance_i, in_valid_i, in_data_i, stray_last_i,
    input wire [1:0] next_last_x_i,
    input wire [3:0] next_height_i
);
  localparam LAG = REACH * STEP, TAPS = 2 * REACH + 1;

  wire in_ready_o, out_valid_o, out_first_o, out_last_o, out_top_o, out_bottom_o, started;
  wire [TAPS-1:0] out_data_o;

  (* anyconst *) reg [1:0] watched_x;
  (* anyconst *) reg [2:0] watched_y;
  reg watched_q;

  // The scan goes on for LAG lines below the frame. The output's centre is LAG lines above it.
  reg [1:0] x_q, last_x_q;
  reg [3:0] y_q, height_q;
  wire in_frame = y_q < height_q, line_ends = x_q == last_x_q;
  wire steps = advance_i && (in_valid_i || !in_frame);
  wire frame_ends = steps && line_ends && y_q == height_q + LAG - 1;
  wire signed [5:0] centre = y_q - LAG, height = height_q;

  wire [10:0] height_i = height_q;
  wire in_last_i = in_valid_i && in_frame ? line_ends : stray_last_i;

  first_reset reset (.clk_i, .rst_i, .started_o(started));
  pixlock_line_buffer #(.BITS(1), .REACH(REACH), .STEP(STEP), .MAX_WIDTH(4)) dut (.*);

  // About the first or the last line of its own plane.
  function automatic signed [5:0] mirrored(input signed [5:0] y);
    reg signed [5:0] top, bottom;
    begin
      top = y & (STEP - 1);
      bottom = height - 1 - ((height - 1 - y) & (STEP - 1));
      mirrored = y < top ? top + top - y : y > bottom ? bottom + bottom - y : y;
    end
  endfunction

  reg [TAPS-1:0] shows;
  integer tap;
  always @* begin
    for (tap = 0; tap < TAPS; tap = tap + 1) begin
      shows[tap] = x_q == watched_x && mirrored(centre + LAG - tap * STEP) == watched_y;
    end
  end

  // What is due in two clocks, in one, and now.
  wire [3:0] flags = {x_q == 0 && centre == 0, line_ends, centre < STEP, centre + LAG >= height};
  reg [TAPS+3:0] next_q;
  reg [TAPS-1:0] shows_q;
  reg [3:0] flags_q;
  reg [1:0] due_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      due_q <= {due_q[0], steps && centre >= 0};
      {shows_q, flags_q, next_q} <= {next_q, shows, flags};
    end
    if (steps) begin
      x_q <= line_ends ? 2'd0 : x_q + 2'd1;
      y_q <= y_q + line_ends;
      if (x_q == watched_x && y_q == watched_y) watched_q <= in_data_i;
    end
    if (rst_i || frame_ends) {x_q, y_q, last_x_q, height_q} <= {6'd0, next_last_x_i, next_height_i};
    if (rst_i) due_q <= 0;
  end

  // With no gaps, the solver need not search its way through a frame to reach the covers.
  reg eager_q = 1'b1;
  always @(posedge clk_i) if (started && (rst_i || !advance_i || !in_valid_i)) eager_q <= 1'b0;

  always @* begin
    assume (next_last_x_i >= 2 && next_height_i >= LAG + STEP && next_height_i <= 8);
    if (started) begin
      takes_only_the_frame : assert (in_ready_o == (advance_i && in_frame));
      each_column_once : assert (out_valid_o == due_q[1]);
      if (out_valid_o) begin
        right_flags : assert ({out_first_o, out_last_o, out_top_o, out_bottom_o} == flags_q);
        right_pixels : assert ((out_data_o & shows_q) == (watched_q ? shows_q : 0));
        mirrors_the_top : cover (eager_q && out_top_o && shows_q[TAPS-1] && shows_q[0]);
        mirrors_the_bottom : cover (eager_q && out_bottom_o && shows_q[0]);
        frames_overlap : cover (eager_q && y_q == 0 && x_q == 1);
      end
    end
  end
endmodule
