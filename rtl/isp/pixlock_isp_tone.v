// Local tone mapping from frame to frame: `tiles` measures a frame, the smoother filters the grid over
// time, and `tone` applies it to the next frame.
//
// Timing: that of pixlock_tone. The grid is updated while updates_i is high, once the frame has left.
// Reset: one clock forgets the grid.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_tone #(
    parameter MAX_WIDTH  = 1280,
    parameter MAX_HEIGHT = 960
) (
    input  wire        clk_i,
    input  wire        rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire        starts_i,  // a frame
    input  wire        updates_i,
    input  wire        damaged_i,  // do not learn from this frame
    input  wire        forgets_i,  // the size has changed
    output reg         busy_o,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [11:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire [11:0] width = live_i[8*'hCA90+:12];
  wire [10:0] height = live_i[8*'hCA92+:11];
  wire is_pattern = live_i[8*'hC88C+8+:4] == 4'd2;  // which no exposure can bring to the anchor

  reg has_grid_q;
  reg [5:0] rows_q;
  wire tiles_out_valid, tiles_out_ready, tiles_out_first, tiles_out_last, write;
  wire [27:0] tiles_out_data;
  wire [25:0] write_data;

  pixlock_tiles #(.MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT)) tiles (
      .clk_i(clk_i), .rst_i(rst_i), .width_i(width), .height_i(height), .key_i(live_i[8*'hC8AA+:9]),
      .anchor_i(is_pattern ? 9'd0 : live_i[8*'hC8AC+:9]), .edge_i(live_i[8*'hC8AE+:8]),
      .span_i(live_i[8*'hC8B0+:8]), .in_valid_i(in_valid_i && in_ready_o), .in_ready_o(), .in_data_i(in_data_i),
      .in_first_i(in_first_i), .in_last_i(in_last_i), .out_valid_o(tiles_out_valid),
      .out_ready_i(tiles_out_ready), .out_data_o(tiles_out_data), .out_first_o(tiles_out_first),
      .out_last_o(tiles_out_last)
  );
  pixlock_smoother #(.MAX_HEIGHT(MAX_HEIGHT)) smoother (
      .clk_i(clk_i), .rst_i(rst_i), .smoothing_i(live_i[8*'hC8B2+:2]), .replaces_i(!has_grid_q),
      .skips_i(damaged_i), .in_valid_i(tiles_out_valid && updates_i), .in_ready_o(tiles_out_ready),
      .in_data_i(tiles_out_data), .in_first_i(tiles_out_first), .in_last_i(tiles_out_last), .write_o(write),
      .write_data_o(write_data)
  );
  pixlock_tone #(.MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT)) tone (
      .clk_i(clk_i), .rst_i(rst_i), .width_i(width), .height_i(height), .on_i(live_i[8*'hC8A0]),
      .local_i(has_grid_q && live_i[8*'hC8A2]), .gain_i(live_i[8*'hC8A4+:8]), .most_gain_i(live_i[8*'hC8A6+:8]),
      .shoulder_i(live_i[8*'hC8A8+:9]), .ref_valid_i(write), .ref_ready_o(), .ref_data_i(write_data),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_first_i(in_first_i),
      .in_last_i(in_last_i), .out_valid_o(out_valid_o), .out_ready_i(out_ready_i), .out_data_o(out_data_o),
      .out_first_o(out_first_o), .out_last_o(out_last_o)
  );

  always @(posedge clk_i) begin
    if (tiles_out_ready && tiles_out_last) begin
      rows_q <= rows_q + 6'd1;
      if ({rows_q, 6'd0} >= {1'b0, height}) {busy_o, has_grid_q} <= {1'b0, has_grid_q || !damaged_i};
    end
    if (starts_i) {busy_o, rows_q} <= {1'b1, 6'd1};
    if (forgets_i) has_grid_q <= 1'b0;
    if (rst_i) {busy_o, has_grid_q} <= 2'b00;
  end
endmodule
