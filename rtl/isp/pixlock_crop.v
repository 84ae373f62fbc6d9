// Keeps a rectangle of the frame, and may mirror its lines.
//
// Timing: a pixel on every clock, with a latency of two clocks, and a line more when it mirrors.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_crop #(
    parameter MAX_WIDTH   = 1280,
    parameter WITH_MIRROR = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] left_i,
    input  wire [10:0] top_i,
    input  wire [11:0] crop_width_i,
    input  wire [10:0] crop_height_i,
    input  wire        horizontal_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [15:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  wire mirrors = WITH_MIRROR && horizontal_i;

  reg [11:0] x_q, kept_x_q;  // the kept ones are counted from 1
  reg [10:0] y_q, kept_y_q;
  reg shown_q;  // a pixel of this frame has gone out

  // A line is written over the one before as that is read, so the direction alternates.
  reg [15:0] memory[0:MAX_WIDTH-1];
  reg [$clog2(MAX_WIDTH)-1:0] address_q;
  reg [15:0] direct_q, mirrored_q;
  reg backward_q, holds_line_q, flushing_q;

  wire [10:0] y = in_first_i ? 11'd0 : y_q;
  wire keeps = (kept_x_q != 1 || x_q == {1'b0, left_i}) && (holds_line_q || y == top_i);
  wire steps = flushing_q || (in_valid_i && keeps);
  wire shows = steps && (!mirrors || holds_line_q);
  wire line_ends = kept_x_q == crop_width_i;
  wire last_line = kept_y_q == crop_height_i;

  // A sensor cannot wait, so the lines below the rectangle are dropped while the last one is mirrored.
  assign in_ready_o = flushing_q ? !(in_valid_i && in_first_i) : advance;

  pixlock_delay #(.BITS(2), .DEPTH(2)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(shows), .valid_o(out_valid_o),
      .data_i({!shown_q, line_ends}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    if (advance) out_data_o <= mirrors ? mirrored_q : direct_q;
    if (in_valid_i && in_ready_o) begin
      x_q <= in_last_i ? 12'd0 : x_q + 12'd1;
      y_q <= y + {10'd0, in_last_i};
    end

    if (advance && steps) begin
      direct_q <= in_data_i;
      mirrored_q <= memory[address_q];
      memory[address_q] <= in_data_i;
      shown_q <= shows;
      kept_x_q <= line_ends ? 12'd1 : kept_x_q + 12'd1;
      if (!line_ends) begin
        address_q <= address_q + {{$clog2(MAX_WIDTH) - 1{backward_q}}, 1'b1};
      end else if (flushing_q || (last_line && !mirrors)) begin
        {address_q, backward_q, holds_line_q, flushing_q, shown_q} <= 0;
        kept_y_q <= 1;
      end else begin
        {backward_q, holds_line_q, flushing_q} <= {!backward_q, 1'b1, last_line};
        kept_y_q <= kept_y_q + 11'd1;
      end
    end

    if (rst_i) begin
      {x_q, address_q, backward_q, holds_line_q, flushing_q, shown_q} <= 0;
      {kept_x_q, kept_y_q} <= {12'd1, 11'd1};
    end
  end
endmodule
