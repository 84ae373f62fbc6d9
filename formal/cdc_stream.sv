// pixlock_cdc_stream loses and repeats nothing. The solver chooses the order of the two clocks' edges,
// and when each side leaves its reset. The queue never looks at its items, so one bit stands for them.
module cdc_stream #(
    parameter DEPTH_BITS = 2
) (
    input wire in_clk_i, in_valid_i, in_data_i, clk_i, out_ready_i, lingers, in_lingers,
    input wire step  // a clock with an edge in every step, for the monitor
);
  wire in_ready_o, out_valid_o, out_data_o;
  always @* assume (step);

  // As the cell's header asks: a reset lasts until the other side's has come through two flip-flops.
  reg in_rst_i = 1'b1, rst_i = 1'b1, in_cleared_q = 1'b0, cleared_q = 1'b0, in_saw_q = 1'b0, saw_q = 1'b0;
  always @(posedge in_clk_i) begin
    {in_cleared_q, in_saw_q} <= {1'b1, cleared_q};
    if (in_saw_q && !in_lingers) in_rst_i <= 1'b0;
  end
  always @(posedge clk_i) begin
    {cleared_q, saw_q} <= {1'b1, in_cleared_q};
    if (saw_q && !lingers) rst_i <= 1'b0;
  end

  pixlock_cdc_stream #(.BITS(1), .DEPTH_BITS(DEPTH_BITS)) dut (.*);
  byte_order #(.CAPACITY((1 << DEPTH_BITS) + 1), .PATIENCE(3)) order (
      .clk_i(step), .rst_i(in_rst_i), .offered_i(out_valid_o || rst_i || !clk_i),
      .in_count_i({2'd0, in_clk_i && in_valid_i && in_ready_o}), .in_data_i({32{in_data_i}}), .in_last_i(1'b0),
      .out_count_i({2'd0, clk_i && out_valid_o && out_ready_i}), .out_data_i({32{out_data_o}}), .out_last_i(1'b0)
  );

  always @* if (in_rst_i && cleared_q) starts_empty : assert (!out_valid_o);
endmodule
