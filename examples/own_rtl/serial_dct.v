// An 8x8 DCT as two plain matrix products, with one multiplication a clock. It takes a block by
// rows, works for 512 clocks, and then gives a coefficient every 9 clocks, by columns.
/* verilator lint_off TIMESCALEMOD */
module serial_dct #(
    parameter DROPPED_BITS = 0  // of each cosine, for a narrower multiplier
) (
    input wire clock,
    input wire reset_n,

    input  wire              pixel_valid,
    output wire              pixel_ready,
    input  wire signed [7:0] pixel,

    output reg               coef_valid,
    input  wire              coef_ready,
    output reg signed [15:0] coef
);
  localparam [1:0] LOAD = 0, ROWS = 1, COLUMNS = 2;

  // The left half of the matrix in docs/reference/arithmetic.md. The right half mirrors it.
  localparam [32*16-1:0] HALF = {
    16'sd8192, 16'sd8192, 16'sd8192, 16'sd8192,
    16'sd11363, 16'sd9633, 16'sd6437, 16'sd2260,
    16'sd10703, 16'sd4433, -16'sd4433, -16'sd10703,
    16'sd9633, -16'sd2259, -16'sd11362, -16'sd6436,
    16'sd8192, -16'sd8192, -16'sd8192, 16'sd8192,
    16'sd6437, -16'sd11362, 16'sd2261, 16'sd9633,
    16'sd4433, -16'sd10704, 16'sd10704, -16'sd4433,
    16'sd2260, -16'sd6436, 16'sd9633, -16'sd11363
  };
  localparam signed [15:0] HALF_STEP = (1 << DROPPED_BITS) / 2;

  reg [1:0] state;
  reg [2:0] line, frequency, term;
  reg signed [15:0] pixels[0:63];
  reg signed [15:0] rows[0:63];
  reg signed [31:0] sum;

  wire [4:0] entry = {frequency, term[2] ? ~term[1:0] : term[1:0]};
  wire signed [15:0] full_cosine = HALF[{~entry, 4'd0}+:16];
  wire signed [15:0] short_cosine = (full_cosine + HALF_STEP) >>> DROPPED_BITS <<< DROPPED_BITS;
  wire signed [15:0] cosine = term[2] && frequency[0] ? -short_cosine : short_cosine;
  wire signed [15:0] operand = state == ROWS ? pixels[{line, term}] : rows[{term, line}];
  wire signed [31:0] rounding = state == ROWS ? 1 << 10 : 1 << 14;
  wire signed [31:0] total = (term == 0 ? rounding : sum) + operand * cosine;

  assign pixel_ready = state == LOAD;

  always @(posedge clock) begin
    if (coef_ready) coef_valid <= 0;
    if (state == LOAD) begin
      if (pixel_valid) begin
        pixels[{line, frequency}] <= {{8{pixel[7]}}, pixel};
        {line, frequency} <= {line, frequency} + 1;
        if (&{line, frequency}) state <= ROWS;
      end
    end else if (!coef_valid) begin
      sum <= total;
      {line, frequency, term} <= {line, frequency, term} + 1;
      if (&term && state == ROWS) rows[{line, frequency}] <= total[26:11];
      if (&term && state == COLUMNS) {coef_valid, coef} <= {1'b1, total[30:15]};
      if (&{line, frequency, term}) state <= state == ROWS ? COLUMNS : LOAD;
    end
    if (!reset_n) {state, line, frequency, term, coef_valid} <= 0;
  end
endmodule
