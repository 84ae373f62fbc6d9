// For simulation only: takes the place of rtl/common/pixlock_cdc_sync.v, and lets each bit that has
// just changed resolve a clock late at random, as a metastable flip-flop may. A design that needs
// two bits to cross together, or a fixed delay, then fails. +never_late turns this off.
module pixlock_cdc_sync #(
    parameter WIDTH = 1
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] async_i,
    output wire [WIDTH-1:0] sync_o
);
  reg [WIDTH-1:0] before_q, first_q, second_q;
  reg may_be_late;

  initial may_be_late = !$test$plusargs("never_late");

  // Of two changes within a clock, as from a faster clock, the first has had time to settle.
  reg [WIDTH-1:0] seen_q, latest_q;
  always @(async_i) {seen_q, latest_q} <= {async_i, async_i ^ seen_q};

  always @(posedge clk_i) begin : resolve
    reg [WIDTH-1:0] late;
    late = may_be_late && async_i != before_q ? WIDTH'($urandom) : '0;
    late &= async_i != seen_q ? async_i ^ seen_q : latest_q;
    before_q <= async_i;
    first_q  <= (before_q & late) | (async_i & ~late);
    second_q <= first_q;
  end

  assign sync_o = second_q;
endmodule
