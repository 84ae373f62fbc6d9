// Horizontal low-pass filters; colour kill; brightness, contrast, saturation and hue; six styles.
//
// Timing: a pixel on every clock, with a latency of 12 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_effect (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire [ 1:0] luma_taps_i,
    input  wire [ 1:0] chroma_taps_i,
    input  wire [ 9:0] kill_above_i,
    input  wire [ 3:0] kill_slope_i,
    input  wire [ 9:0] brightness_i,
    input  wire [ 7:0] contrast_i,
    input  wire [ 7:0] saturation_i,
    input  wire [ 5:0] hue_i,
    input  wire [ 2:0] style_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [29:0] in_data_i,  // {Y, Cb, Cr}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [29:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;

  localparam [2:0] NEGATIVE = 3'd1, SOLAR = 3'd2, EMBOSS = 3'd3, BINARY = 3'd4, SEPIA = 3'd5, GREY = 3'd6;
  localparam [152:0] QUARTER = {
    9'd256, 9'd255, 9'd251, 9'd245, 9'd237, 9'd226, 9'd213, 9'd198, 9'd181,
    9'd162, 9'd142, 9'd121, 9'd98, 9'd74, 9'd50, 9'd25, 9'd0
  };

  // 256 sin(2 pi step / 64)
  function [9:0] sine(input integer step);
    reg [9:0] size;
    begin
      size = {1'b0, QUARTER[9*(step%32 > 16 ? 32 - step%32 : step%32)+:9]};
      sine = step % 64 < 32 ? size : -size;
    end
  endfunction

  (* rom_style = "logic" *) reg [19:0] turns[0:63];
  integer i;
  initial for (i = 0; i < 64; i = i + 1) turns[i] = {sine(i + 16), sine(i)};

  // When it is off, it works with values that change nothing.
  reg signed [9:0] cos_q, sin_q;
  reg [9:0] lift_q;
  reg [7:0] contrast_q, saturation_q;
  reg [3:0] kill_slope_q;
  reg off_q;
  wire [2:0] style = on_i ? style_i : 3'd0;

  always @(posedge clk_i) begin
    off_q <= !on_i;
    {cos_q, sin_q} <= off_q ? {10'd256, 10'd0} : turns[hue_i];
    {lift_q, contrast_q, saturation_q, kill_slope_q} <=
        off_q ? {10'd512, 8'd64, 8'd64, 4'd0} : {brightness_i ^ 10'd512, contrast_i, saturation_i, kill_slope_i};
  end

  wire window_valid, window_first, window_last;
  wire [149:0] window;
  wire [29:0] filtered;

  pixlock_sliding_window #(.BITS(30), .REACH(2)) five (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(in_valid_i), .in_first_i(in_first_i), .in_last_i(in_last_i),
      .in_data_i(in_data_i),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o(window)
  );
  pixlock_delay #(.BITS(2), .DEPTH(9)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  genvar c;
  generate
    for (c = 0; c < 3; c = c + 1) begin : channels
      pixlock_effect_filter filter (
          .clk_i(clk_i), .advance_i(advance), .taps_i(!on_i ? 2'd0 : c == 2 ? luma_taps_i : chroma_taps_i),
          .samples_i({window[120+10*c+:10], window[90+10*c+:10], window[60+10*c+:10], window[30+10*c+:10],
                      window[10*c+:10]}),
          .sample_o(filtered[10*c+:10])
      );
    end
  endgenerate

  reg [10:0] edge_q;
  reg [9:0] relief_q, late_relief_q, luma_q, bright_q, adjusted_q;
  reg [13:0] lost_q;
  reg [15:0] strength_q;
  reg signed [19:0] scaled_q, u_cos_q, u_sin_q, u_q, v_q;
  reg signed [28:0] cb_q, cr_q;
  reg signed [9:0] late_v_q;
  wire signed [9:0] u, v;
  wire [9:0] luma;
  wire [8:0] kept = |lost_q[13:8] ? 9'd0 : 9'd256 - lost_q[8:0];
  wire unused = &{strength_q[7:0], scaled_q[5:0], cb_q[13:0], cr_q[13:0]};

  pixlock_hold #(.BITS(20), .DEPTH(2)) chromas (
      .clk_i(clk_i), .advance_i(advance), .data_i(filtered[19:0] ^ {2{10'd512}}), .data_o({u, v})
  );
  pixlock_hold #(.BITS(10), .DEPTH(2)) lumas (
      .clk_i(clk_i), .advance_i(advance), .data_i(adjusted_q), .data_o(luma)
  );

  // From a signed value about the middle.
  function [9:0] sample_of(input [14:0] value);
    sample_of = value[14:9] == {6{value[14]}} ? {!value[9], value[8:0]} : {10{!value[14]}};
  endfunction

  always @(posedge clk_i) begin : step
    reg [10:0] bright;
    reg [19:0] chroma;

    if (advance) begin
      chroma = {sample_of(cb_q[28:14]), sample_of(cr_q[28:14])};
      case (style)
        NEGATIVE: out_data_o <= ~{luma, chroma};
        SOLAR: out_data_o <= {luma[8:0] ^ {9{luma[9]}}, 1'b0, chroma};
        BINARY: out_data_o <= {{10{luma[9]}}, 10'd512, 10'd512};
        SEPIA: out_data_o <= {luma, 10'd432, 10'd576};
        EMBOSS, GREY: out_data_o <= {luma, 10'd512, 10'd512};
        default: out_data_o <= {luma, chroma};
      endcase

      cb_q <= u_q * $signed({1'b0, strength_q[15:8]}) + 29'sd8192;
      cr_q <= v_q * $signed({1'b0, strength_q[15:8]}) + 29'sd8192;

      u_q <= u_cos_q - late_v_q * sin_q;
      v_q <= u_sin_q + late_v_q * cos_q;
      strength_q <= saturation_q * kept + 16'd128;

      u_cos_q <= u * cos_q;
      u_sin_q <= u * sin_q;
      late_v_q <= v;
      lost_q <= bright_q * kill_slope_q;
      adjusted_q <= scaled_q[19] ? 10'd0 : |scaled_q[18:16] ? 10'd1023 : scaled_q[15:6];

      bright = luma_q - kill_above_i;
      bright_q <= bright[10] ? 10'd0 : bright[9:0];
      scaled_q <= $signed(luma_q ^ 10'd512) * $signed({1'b0, contrast_q}) + $signed({4'd0, lift_q, 6'd32});

      luma_q <= style == EMBOSS ? late_relief_q : filtered[29:20];
      late_relief_q <= relief_q;
      relief_q <= sample_of({{3{edge_q[10]}}, edge_q, 1'b0});
      edge_q <= window[59:50] - window[119:110];
    end
  end
endmodule
