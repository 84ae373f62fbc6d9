// From the sensor's pins to a stream. A sensor cannot wait, so a frame that begins while the core is not
// ready is passed over, and one that overflows the queue is cut short. For a test pattern it makes blank
// frames itself.
//
// Timing: pixclk_i is no faster than clk_i, and may stop between frames.
// Reset: one clock. The next frame that begins is the first.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_receiver (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        pixclk_i,
    input  wire        fv_i,
    input  wire        lv_i,
    input  wire [11:0] din_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire        wanted_i,  // frames are
    input  wire        ready_i,  // for a frame
    input  wire        generates_i,
    output reg         admits_o,
    output reg         overrun_o,
    output wire        cut_o,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [11:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire crossed, outran, room, empty;
  wire fv, lv;
  wire [11:0] din;

  pixlock_cdc_fifo #(.WIDTH(14)) crossing (
      .write_clk_i(pixclk_i), .write_data_i({fv_i, lv_i, din_i}), .write_tag_i(1'b0), .clk_i(clk_i),
      .rst_i(rst_i || outran), .valid_o(crossed), .data_o({fv, lv, din}), .next_tag_o(), .shed_i(1'b0),
      .overrun_o(outran)
  );

  // A pixel is held until the next clock of the sensor tells whether it ends its line.
  reg [11:0] pixel_q, x_q;
  reg [10:0] y_q;
  reg held_q, first_q, in_frame_q, taking_q, generating_q;

  wire begins = crossed && fv && lv && !in_frame_q;
  wire free = wanted_i && ready_i && empty && !admits_o && !generating_q;
  wire generated_last = x_q == width_i;
  wire pushes = generating_q || (crossed && held_q && taking_q);
  wire overflows = taking_q && (outran || (pushes && !room));

  assign cut_o = !taking_q && !generating_q && empty;

  pixlock_fifo #(.BITS(14)) queue (
      .clk_i(clk_i), .rst_i(rst_i), .in_valid_i(pushes), .in_ready_o(room),
      .in_data_i(generating_q ? {first_q, generated_last, 12'd0} : {first_q, !(fv && lv), pixel_q}),
      .out_valid_o(out_valid_o), .out_ready_i(out_ready_i),
      .out_data_o({out_first_o, out_last_o, out_data_o}), .empty_o(empty)
  );

  always @(posedge clk_i) begin
    admits_o  <= free && (generates_i || begins);
    overrun_o <= overflows || (begins && wanted_i && !generates_i && !free);
    if (pushes && room) first_q <= 1'b0;
    if (crossed) {pixel_q, held_q, in_frame_q} <= {din, fv && lv, fv && (lv || in_frame_q)};
    if ((crossed && !fv) || overflows) taking_q <= 1'b0;
    if (outran) in_frame_q <= 1'b1;

    if (generating_q && room) begin
      x_q <= generated_last ? 12'd1 : x_q + 12'd1;
      if (generated_last) {y_q, generating_q} <= {y_q + 11'd1, y_q != height_i};
    end
    if (free && (generates_i || begins)) begin
      {generating_q, taking_q, first_q, x_q, y_q} <= {generates_i, !generates_i, 1'b1, 12'd1, 11'd1};
    end
    if (rst_i) {admits_o, overrun_o, held_q, taking_q, generating_q, in_frame_q} <= 1;
  end
endmodule
