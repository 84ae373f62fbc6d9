// pixlock_delay gives each item after exactly DEPTH advances, and nothing else.
module delay #(
    parameter DEPTH = 3
) (
    input wire clk_i, rst_i, advance_i, valid_i,
    input wire [3:0] data_i
);
  wire valid_o, started;
  wire [3:0] data_o;

  first_reset reset (.clk_i, .rst_i, .started_o(started));
  pixlock_delay #(.BITS(4), .DEPTH(DEPTH)) dut (.*);

  // The solver picks any one advance, with an item or without.
  (* anyseq *) wire picks;
  reg [2:0] age_q, since_reset_q;
  reg [3:0] data_q;
  reg valid_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      if (age_q == 0) {age_q, valid_q, data_q} <= {2'd0, picks, valid_i, data_i};
      else age_q <= age_q == DEPTH ? 3'd0 : age_q + 3'd1;
      if (since_reset_q < DEPTH) since_reset_q <= since_reset_q + 3'd1;
    end
    if (rst_i) {age_q, since_reset_q} <= 0;
  end

  always @* begin
    if (started) begin
      reset_drops_all : assert (since_reset_q == DEPTH || !valid_o);
      if (age_q == DEPTH) begin
        same_item : assert (valid_o == valid_q && data_o == data_q);
        an_item_leaves : cover (valid_o);
      end
    end
  end
endmodule
