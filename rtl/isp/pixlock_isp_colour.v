// The stages from `demosaic` to `format`.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_colour #(
    parameter MAX_WIDTH    = 1280,
    parameter WITH_SHARPEN = 1,
    parameter WITH_EFFECT  = 1
) (
    input  wire         clk_i,
    input  wire         rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire [  1:0] bayer_i,
    input  wire [125:0] matrix_i,  // rr lowest
    input  wire [  8:0] fade_i,
    input  wire         knee_write_i,
    input  wire [ 21:0] knee_i,
    input  wire         in_valid_i,
    output wire         in_ready_o,
    input  wire [ 11:0] in_data_i,
    input  wire         in_first_i,
    input  wire         in_last_i,
    output wire         out_valid_o,
    input  wire         out_ready_i,
    output wire [ 23:0] out_data_o,
    output wire         out_first_o,
    output wire         out_last_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire [10:0] height = live_i[8*'hCA92+:11];
  wire [1:0] bayer = bayer_i;

  wire demosaic_out_valid, demosaic_out_ready, demosaic_out_first, demosaic_out_last;
  wire [35:0] demosaic_out_data;
  pixlock_demosaic #(.MAX_WIDTH(MAX_WIDTH)) demosaic (
      .clk_i(clk_i), .rst_i(rst_i), .height_i(height), .bayer_i(bayer), .on_i(live_i[8*'hC8B8]),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_first_i(in_first_i),
      .in_last_i(in_last_i), .out_valid_o(demosaic_out_valid), .out_ready_i(demosaic_out_ready),
      .out_data_o(demosaic_out_data), .out_first_o(demosaic_out_first), .out_last_o(demosaic_out_last)
  );

  wire matrix_out_valid, matrix_out_ready, matrix_out_first, matrix_out_last;
  wire [35:0] matrix_out_data;
  pixlock_matrix matrix (
      .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC8D0]), .rr_i(matrix_i[0+:14]), .rg_i(matrix_i[14+:14]),
      .rb_i(matrix_i[28+:14]), .gr_i(matrix_i[42+:14]), .gg_i(matrix_i[56+:14]), .gb_i(matrix_i[70+:14]),
      .br_i(matrix_i[84+:14]), .bg_i(matrix_i[98+:14]), .bb_i(matrix_i[112+:14]),
      .in_valid_i(demosaic_out_valid), .in_ready_o(demosaic_out_ready), .in_data_i(demosaic_out_data),
      .in_first_i(demosaic_out_first), .in_last_i(demosaic_out_last), .out_valid_o(matrix_out_valid),
      .out_ready_i(matrix_out_ready), .out_data_o(matrix_out_data), .out_first_o(matrix_out_first),
      .out_last_o(matrix_out_last)
  );

  wire sharpen_out_valid, sharpen_out_ready, sharpen_out_first, sharpen_out_last;
  wire [35:0] sharpen_out_data;
  generate
    if (WITH_SHARPEN) begin : with_sharpen
      pixlock_sharpen #(.MAX_WIDTH(MAX_WIDTH)) sharpen (
          .clk_i(clk_i), .rst_i(rst_i), .height_i(height), .on_i(live_i[8*'hC8C0]),
          .gain_i(live_i[8*'hC8C2+:6]), .threshold_i(live_i[8*'hC8C4+:12]), .in_valid_i(matrix_out_valid),
          .in_ready_o(matrix_out_ready), .in_data_i(matrix_out_data), .in_first_i(matrix_out_first),
          .in_last_i(matrix_out_last), .out_valid_o(sharpen_out_valid), .out_ready_i(sharpen_out_ready),
          .out_data_o(sharpen_out_data), .out_first_o(sharpen_out_first), .out_last_o(sharpen_out_last)
      );
    end else begin : without_sharpen
      assign {sharpen_out_valid, sharpen_out_first, sharpen_out_last} = {matrix_out_valid, matrix_out_first, matrix_out_last};
      assign {sharpen_out_data, matrix_out_ready} = {matrix_out_data, sharpen_out_ready};
    end
  endgenerate

  wire gamma_out_valid, gamma_out_ready, gamma_out_first, gamma_out_last;
  wire [29:0] gamma_out_data;
  pixlock_gamma gamma (
      .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC9C2]), .fade_i(fade_i), .ref_valid_i(knee_write_i),
      .ref_ready_o(), .ref_data_i(knee_i), .in_valid_i(sharpen_out_valid), .in_ready_o(sharpen_out_ready),
      .in_data_i(sharpen_out_data), .in_first_i(sharpen_out_first), .in_last_i(sharpen_out_last),
      .out_valid_o(gamma_out_valid), .out_ready_i(gamma_out_ready), .out_data_o(gamma_out_data),
      .out_first_o(gamma_out_first), .out_last_o(gamma_out_last)
  );

  wire curved_valid, curved_ready, curved_first, curved_last;
  wire [29:0] curved_data;
  pixlock_skid #(.BITS(32)) after_gamma (
      .clk_i(clk_i), .rst_i(rst_i), .in_valid_i(gamma_out_valid), .in_ready_o(gamma_out_ready),
      .in_data_i({gamma_out_first, gamma_out_last, gamma_out_data}), .out_valid_o(curved_valid),
      .out_ready_i(curved_ready), .out_data_o({curved_first, curved_last, curved_data})
  );

  wire ycbcr_out_valid, ycbcr_out_ready, ycbcr_out_first, ycbcr_out_last;
  wire [29:0] ycbcr_out_data;
  pixlock_ycbcr ycbcr (
      .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC9C8]), .deep_i(live_i[8*'hC9EA]),
      .limited_i(live_i[8*'hC9EC]), .in_valid_i(curved_valid), .in_ready_o(curved_ready),
      .in_data_i(curved_data), .in_first_i(curved_first), .in_last_i(curved_last),
      .out_valid_o(ycbcr_out_valid), .out_ready_i(ycbcr_out_ready), .out_data_o(ycbcr_out_data),
      .out_first_o(ycbcr_out_first), .out_last_o(ycbcr_out_last)
  );

  wire effect_out_valid, effect_out_ready, effect_out_first, effect_out_last;
  wire [29:0] effect_out_data;
  generate
    if (WITH_EFFECT) begin : with_effect
      pixlock_effect effect (
          .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC9D0]), .luma_taps_i(live_i[8*'hC9D2+:2]),
          .chroma_taps_i(live_i[8*'hC9D4+:2]), .kill_above_i(live_i[8*'hC9D6+:10]),
          .kill_slope_i(live_i[8*'hC9D8+:4]), .brightness_i(live_i[8*'hC9DA+:10]),
          .contrast_i(live_i[8*'hC9DC+:8]), .saturation_i(live_i[8*'hC9DE+:8]), .hue_i(live_i[8*'hC9E0+:6]),
          .style_i(live_i[8*'hC9E2+:3]), .in_valid_i(ycbcr_out_valid), .in_ready_o(ycbcr_out_ready),
          .in_data_i(ycbcr_out_data), .in_first_i(ycbcr_out_first), .in_last_i(ycbcr_out_last),
          .out_valid_o(effect_out_valid), .out_ready_i(effect_out_ready), .out_data_o(effect_out_data),
          .out_first_o(effect_out_first), .out_last_o(effect_out_last)
      );
    end else begin : without_effect
      assign {effect_out_valid, effect_out_first, effect_out_last} = {ycbcr_out_valid, ycbcr_out_first, ycbcr_out_last};
      assign {effect_out_data, ycbcr_out_ready} = {ycbcr_out_data, effect_out_ready};
    end
  endgenerate

  wire format_out_valid, format_out_ready, format_out_first, format_out_last;
  wire [23:0] format_out_data;
  pixlock_format format (
      .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC9E8]), .deep_i(live_i[8*'hC9EA]),
      .limited_i(live_i[8*'hC9EC]), .swap_chroma_i(live_i[8*'hC9EE]), .in_valid_i(effect_out_valid),
      .in_ready_o(effect_out_ready), .in_data_i(effect_out_data), .in_first_i(effect_out_first),
      .in_last_i(effect_out_last), .out_valid_o(format_out_valid), .out_ready_i(format_out_ready),
      .out_data_o(format_out_data), .out_first_o(format_out_first), .out_last_o(format_out_last)
  );

  assign {out_valid_o, out_first_o, out_last_o} = {format_out_valid, format_out_first, format_out_last};
  assign {out_data_o, format_out_ready} = {format_out_data, out_ready_i};
endmodule
