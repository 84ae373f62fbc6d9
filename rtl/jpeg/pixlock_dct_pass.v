// One pass of the forward DCT: each 8 items x become y = round(M x / 2^SHIFT), where M is the
// matrix of docs/reference/arithmetic.md. The result is exact, as nothing is rounded on the way.
//
// M's symmetry leaves few enough products for three multipliers. With s[i] = x[i] + x[7-i] and
// d[i] = x[i] - x[7-i], each output takes two clocks:
//   y0, y4 = (s0 + s3) a + (s1 + s2) b     y2, y6 = (s0 - s3) a + (s1 - s2) b     in `even`
//   y1, y3, y5, y7 = d0 a + d1 b           in `outer`, then + d3 c + d2 d         in `inner`
//
// Timing: all moves only while advance_i is high. y0 appears 6 such clocks after x7, and the rest
// follow without a gap. `comp` and `last` are taken with x7; `last` leaves with y7.
// Reset: one clock drops all items.
/* verilator lint_off TIMESCALEMOD */
module pixlock_dct_pass #(
    parameter IN_BITS  = 8,
    parameter OUT_BITS = 13,
    parameter SHIFT    = 11
) (
    input  wire                clk_i,
    input  wire                rst_i,
    input  wire                advance_i,
    input  wire                in_valid_i,
    input  wire [ IN_BITS-1:0] in_data_i,
    input  wire [         1:0] in_comp_i,
    input  wire                in_last_i,
    output wire                out_valid_o,
    output reg  [OUT_BITS-1:0] out_data_o,
    output reg  [         1:0] out_comp_o,
    output reg                 out_last_o
);
  localparam N = IN_BITS;
  localparam SUM_BITS = OUT_BITS + SHIFT;
  localparam signed [SUM_BITS-1:0] HALF = 1 << (SHIFT - 1);

  // Each multiplier's factors, clock by clock: two for each output.
  localparam [127:0] EVEN = {
    16'd8192, 16'd8192, 16'd10703, 16'd4433, 16'd8192, -16'd8192, 16'd4433, -16'd10704
  };
  localparam [127:0] OUTER = {
    16'd11363, 16'd9633, 16'd9633, -16'd2259, 16'd6437, -16'd11362, 16'd2260, -16'd6436
  };
  localparam [127:0] INNER = {
    16'd2260, 16'd6437, -16'd6436, -16'd11362, 16'd9633, 16'd2261, -16'd11363, 16'd9633
  };

  reg [14:0] even_factors[0:7], outer_factors[0:7], inner_factors[0:7];
  integer i;
  initial begin
    for (i = 0; i < 8; i = i + 1) begin
      even_factors[i]  = EVEN[16*(7-i)+:15];
      outer_factors[i] = OUTER[16*(7-i)+:15];
      inner_factors[i] = INNER[16*(7-i)+:15];
    end
  end

  // The items gather in a shift register, the oldest on top.
  reg [2:0] count_q;
  reg [4*N-1:0] early_q;
  reg [3*N-1:0] late_q;
  reg [1:0] comp_q;
  reg last_q;

  // Then they are held in pairs, whose halves change places on every clock.
  reg [2*N-1:0] x01_q, x76_q, x32_q, x45_q;
  reg [2:0] step_q;
  reg [8:0] steps_q;  // step_q one, two and three clocks ago
  // Whether those began an output. Do not use steps_q for this: Yosys 0.23 folds a sum's choice into
  // a DSP48 correctly only if the select is high for a new sum.
  reg [2:0] first_q;
  reg [5:0] valid_q;  // of each clock of the pipeline

  reg signed [N:0] outer_s_q, inner_s_q, outer_d_q, inner_d_q, inner_d1_q, inner_d2_q;
  reg signed [N+1:0] even_s_q;
  reg signed [14:0] outer_factor_q, even_factor_q, inner_factor_q;
  reg signed [SUM_BITS-1:0] outer_q, even_q, inner_q;
  reg odd_next_q;
  reg ending_q;  // y7 is next to leave
  reg closing_q;  // and it will be a frame's last

  assign out_valid_o = valid_q[5];

  // The pipeline's last clock comes first: a simulator then need not keep copies of old values.
  always @(posedge clk_i) begin : step
    reg load, unused_carry;
    reg [N+1:0] even_s;

    if (advance_i) begin
      if (valid_q != 0) begin
        out_data_o <= odd_next_q ? inner_q[SUM_BITS-1:SHIFT] : even_q[SUM_BITS-1:SHIFT];
        out_last_o <= closing_q && ending_q;
        if (step_q == 4) {out_comp_o, closing_q} <= {comp_q, last_q};

        inner_q <= inner_d2_q * inner_factor_q + (first_q[2] ? outer_q : inner_q);
        odd_next_q <= steps_q[6];
        ending_q <= steps_q[8:6] == 7;

        even_q <= even_s_q * even_factor_q + (first_q[1] ? HALF : even_q);
        inner_d2_q <= inner_d1_q;
        inner_factor_q <= inner_factors[steps_q[5:3]];

        outer_q <= outer_d_q * outer_factor_q + (first_q[0] ? HALF : outer_q);
        // The sum or the difference, with the carry in from a spare bit. As a third term, Yosys 0.23
        // would move it into a DSP48's pre-adder, and lose the sign.
        {even_s, unused_carry} = {outer_s_q[N], outer_s_q, steps_q[1]} +
            ({inner_s_q[N], inner_s_q, 1'b0} ^ {N + 3{steps_q[1]}});
        even_s_q <= even_s;
        even_factor_q <= even_factors[steps_q[2:0]];
        inner_d1_q <= inner_d_q;

        outer_s_q <= $signed(x01_q[2*N-1:N]) + $signed(x76_q[2*N-1:N]);
        outer_d_q <= $signed(x01_q[2*N-1:N]) - $signed(x76_q[2*N-1:N]);
        inner_s_q <= $signed(x32_q[2*N-1:N]) + $signed(x45_q[2*N-1:N]);
        inner_d_q <= $signed(x32_q[2*N-1:N]) - $signed(x45_q[2*N-1:N]);
        outer_factor_q <= outer_factors[step_q];
        steps_q <= {steps_q[5:0], step_q};
        first_q <= {first_q[1:0], !step_q[0]};
      end

      load = in_valid_i && count_q == 7;
      if (load) begin
        x01_q  <= early_q[4*N-1:2*N];
        x32_q  <= {early_q[N-1:0], early_q[2*N-1:N]};
        x45_q  <= late_q[3*N-1:N];
        x76_q  <= {in_data_i, late_q[N-1:0]};
        comp_q <= in_comp_i;
        last_q <= in_last_i;
      end else if (valid_q[0]) begin
        x01_q <= {x01_q[N-1:0], x01_q[2*N-1:N]};
        x32_q <= {x32_q[N-1:0], x32_q[2*N-1:N]};
        x45_q <= {x45_q[N-1:0], x45_q[2*N-1:N]};
        x76_q <= {x76_q[N-1:0], x76_q[2*N-1:N]};
      end
      valid_q <= {valid_q[4:0], load || (valid_q[0] && step_q != 7)};
      if (valid_q[0]) step_q <= step_q + 1'b1;

      if (in_valid_i) begin
        early_q <= {early_q[3*N-1:0], late_q[3*N-1:2*N]};
        late_q  <= {late_q[2*N-1:0], in_data_i};
        count_q <= count_q + 1'b1;
      end
    end

    if (rst_i) begin
      count_q <= 0;
      step_q  <= 0;
      valid_q <= 0;
    end
  end
endmodule
