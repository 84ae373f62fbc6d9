// The stages that work on the linear mosaic, from `crop` to `shading`.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_mosaic #(
    parameter MAX_WIDTH      = 1280,
    parameter MAX_HEIGHT     = 960,
    parameter WITH_MIRROR    = 1,
    parameter WITH_DECOMPAND = 1,
    parameter WITH_PATTERN   = 1,
    parameter WITH_DEFECT    = 1,
    parameter WITH_DENOISE   = 1,
    parameter WITH_SHADING   = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire [ 1:0] bayer_i,
    input  wire [11:0] noise_slope_i,
    input  wire [55:0] gains_i,  // {B, Gb, Gr, R}
    input  wire        node_write_i,
    input  wire [25:0] node_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [19:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  wire [11:0] width = live_i[8*'hCA90+:12];
  wire [10:0] height = live_i[8*'hCA92+:11];
  wire [1:0] bayer = bayer_i;

  wire crop_out_valid, crop_out_ready, crop_out_first, crop_out_last;
  wire [15:0] crop_out_data;
  pixlock_crop #(.MAX_WIDTH(MAX_WIDTH), .WITH_MIRROR(WITH_MIRROR)) crop (
      .clk_i(clk_i), .rst_i(rst_i), .left_i(live_i[8*'hCA94+:11]), .top_i(live_i[8*'hCA96+:11]),
      .crop_width_i(width), .crop_height_i(height), .horizontal_i(live_i[8*'hC846]), .in_valid_i(in_valid_i),
      .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_first_i(in_first_i), .in_last_i(in_last_i),
      .out_valid_o(crop_out_valid), .out_ready_i(crop_out_ready), .out_data_o(crop_out_data),
      .out_first_o(crop_out_first), .out_last_o(crop_out_last)
  );

  wire decompand_out_valid, decompand_out_ready, decompand_out_first, decompand_out_last;
  wire [19:0] decompand_out_data;
  generate
    if (WITH_DECOMPAND) begin : with_decompand
      pixlock_decompand decompand (
          .clk_i(clk_i), .rst_i(rst_i), .on_i(live_i[8*'hC810]), .slope0_i(live_i[8*'hC812+:12]),
          .code1_i(live_i[8*'hC814+:12]), .slope1_i(live_i[8*'hC816+:12]),
          .level1_i({live_i[8*'hC818+:4], live_i[8*'hC81A+:16]}), .code2_i(live_i[8*'hC81C+:12]),
          .slope2_i(live_i[8*'hC81E+:12]), .level2_i({live_i[8*'hC820+:4], live_i[8*'hC822+:16]}),
          .code3_i(live_i[8*'hC824+:12]), .slope3_i(live_i[8*'hC826+:12]),
          .level3_i({live_i[8*'hC828+:4], live_i[8*'hC82A+:16]}), .in_valid_i(crop_out_valid),
          .in_ready_o(crop_out_ready), .in_data_i(crop_out_data), .in_first_i(crop_out_first),
          .in_last_i(crop_out_last), .out_valid_o(decompand_out_valid), .out_ready_i(decompand_out_ready),
          .out_data_o(decompand_out_data), .out_first_o(decompand_out_first), .out_last_o(decompand_out_last)
      );
    end else begin : without_decompand
      assign {decompand_out_valid, decompand_out_first, decompand_out_last} = {crop_out_valid, crop_out_first, crop_out_last};
      assign {decompand_out_data, crop_out_ready} = {crop_out_data, 4'd0, decompand_out_ready};
    end
  endgenerate

  wire pattern_out_valid, pattern_out_ready, pattern_out_first, pattern_out_last;
  wire [19:0] pattern_out_data;
  generate
    if (WITH_PATTERN) begin : with_pattern
      pixlock_pattern pattern (
          .clk_i(clk_i), .rst_i(rst_i), .width_i(width), .height_i(height), .bayer_i(bayer),
          .source_i(live_i[8*'hC88C+8+:4]), .select_i(live_i[8*'hC88E+:4]),
          .red_i({live_i[8*'hC890+:4], live_i[8*'hC892+:16]}),
          .green_i({live_i[8*'hC894+:4], live_i[8*'hC896+:16]}),
          .blue_i({live_i[8*'hC898+:4], live_i[8*'hC89A+:16]}), .in_valid_i(decompand_out_valid),
          .in_ready_o(decompand_out_ready), .in_data_i(decompand_out_data), .in_first_i(decompand_out_first),
          .in_last_i(decompand_out_last), .out_valid_o(pattern_out_valid), .out_ready_i(pattern_out_ready),
          .out_data_o(pattern_out_data), .out_first_o(pattern_out_first), .out_last_o(pattern_out_last)
      );
    end else begin : without_pattern
      assign {pattern_out_valid, pattern_out_first, pattern_out_last} = {decompand_out_valid, decompand_out_first, decompand_out_last};
      assign {pattern_out_data, decompand_out_ready} = {decompand_out_data, pattern_out_ready};
    end
  endgenerate

  wire linear_valid, linear_ready, linear_first, linear_last;
  wire [19:0] linear_data;
  pixlock_skid #(.BITS(22)) after_pattern (
      .clk_i(clk_i), .rst_i(rst_i), .in_valid_i(pattern_out_valid), .in_ready_o(pattern_out_ready),
      .in_data_i({pattern_out_first, pattern_out_last, pattern_out_data}), .out_valid_o(linear_valid),
      .out_ready_i(linear_ready), .out_data_o({linear_first, linear_last, linear_data})
  );

  wire defect_out_valid, defect_out_ready, defect_out_first, defect_out_last;
  wire [19:0] defect_out_data;
  generate
    if (WITH_DEFECT) begin : with_defect
      pixlock_defect #(.MAX_WIDTH(MAX_WIDTH)) defect (
          .clk_i(clk_i), .rst_i(rst_i), .height_i(height), .on_i(live_i[8*'hC830]),
          .marks_i(live_i[8*'hC832+:2]), .floor_i({live_i[8*'hC834+:4], live_i[8*'hC836+:16]}),
          .slope_i(live_i[8*'hC838+:4]), .spare_detail_i(live_i[8*'hC83A]), .in_valid_i(linear_valid),
          .in_ready_o(linear_ready), .in_data_i(linear_data), .in_first_i(linear_first),
          .in_last_i(linear_last), .out_valid_o(defect_out_valid), .out_ready_i(defect_out_ready),
          .out_data_o(defect_out_data), .out_first_o(defect_out_first), .out_last_o(defect_out_last)
      );
    end else begin : without_defect
      assign {defect_out_valid, defect_out_first, defect_out_last} = {linear_valid, linear_first, linear_last};
      assign {defect_out_data, linear_ready} = {linear_data, defect_out_ready};
    end
  endgenerate

  wire denoise_out_valid, denoise_out_ready, denoise_out_first, denoise_out_last;
  wire [19:0] denoise_out_data;
  generate
    if (WITH_DENOISE) begin : with_denoise
      pixlock_denoise #(.MAX_WIDTH(MAX_WIDTH)) denoise (
          .clk_i(clk_i), .rst_i(rst_i), .height_i(height), .on_i(live_i[8*'hC850]), .guided_i(live_i[8*'hC852]),
          .floor_i(live_i[8*'hC854+:16]), .slope_i(noise_slope_i), .in_valid_i(defect_out_valid),
          .in_ready_o(defect_out_ready), .in_data_i(defect_out_data), .in_first_i(defect_out_first),
          .in_last_i(defect_out_last), .out_valid_o(denoise_out_valid), .out_ready_i(denoise_out_ready),
          .out_data_o(denoise_out_data), .out_first_o(denoise_out_first), .out_last_o(denoise_out_last)
      );
    end else begin : without_denoise
      assign {denoise_out_valid, denoise_out_first, denoise_out_last} = {defect_out_valid, defect_out_first, defect_out_last};
      assign {denoise_out_data, defect_out_ready} = {defect_out_data, denoise_out_ready};
      wire unused = &noise_slope_i;
    end
  endgenerate

  wire clean_valid, clean_ready, clean_first, clean_last;
  wire [19:0] clean_data;
  pixlock_skid #(.BITS(22)) after_denoise (
      .clk_i(clk_i), .rst_i(rst_i), .in_valid_i(denoise_out_valid), .in_ready_o(denoise_out_ready),
      .in_data_i({denoise_out_first, denoise_out_last, denoise_out_data}), .out_valid_o(clean_valid),
      .out_ready_i(clean_ready), .out_data_o({clean_first, clean_last, clean_data})
  );

  wire gain_out_valid, gain_out_ready, gain_out_first, gain_out_last;
  wire [19:0] gain_out_data;
  pixlock_gain gain (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer), .on_i(live_i[8*'hC868]),
      .black_i({live_i[8*'hC860+:4], live_i[8*'hC862+:16]}),
      .white_i({live_i[8*'hC864+:4], live_i[8*'hC866+:16]}), .red_i(gains_i[0+:14]),
      .green_r_i(gains_i[14+:14]), .green_b_i(gains_i[28+:14]), .blue_i(gains_i[42+:14]),
      .in_valid_i(clean_valid), .in_ready_o(clean_ready), .in_data_i(clean_data), .in_first_i(clean_first),
      .in_last_i(clean_last), .out_valid_o(gain_out_valid), .out_ready_i(gain_out_ready),
      .out_data_o(gain_out_data), .out_first_o(gain_out_first), .out_last_o(gain_out_last)
  );

  wire shading_out_valid, shading_out_ready, shading_out_first, shading_out_last;
  wire [19:0] shading_out_data;
  generate
    if (WITH_SHADING != 0) begin : with_shading
      pixlock_shading #(.MAX_HEIGHT(MAX_HEIGHT)) shading (
          .clk_i(clk_i), .rst_i(rst_i), .width_i(width), .height_i(height), .bayer_i(bayer),
          .on_i(live_i[8*'hC878]), .ref_valid_i(node_write_i), .ref_ready_o(), .ref_data_i(node_i),
          .in_valid_i(gain_out_valid), .in_ready_o(gain_out_ready), .in_data_i(gain_out_data),
          .in_first_i(gain_out_first), .in_last_i(gain_out_last), .out_valid_o(shading_out_valid),
          .out_ready_i(shading_out_ready), .out_data_o(shading_out_data), .out_first_o(shading_out_first),
          .out_last_o(shading_out_last)
      );
    end else begin : without_shading
      assign {shading_out_valid, shading_out_first, shading_out_last} = {gain_out_valid, gain_out_first, gain_out_last};
      assign {shading_out_data, gain_out_ready} = {gain_out_data, shading_out_ready};
      wire unused = &{node_write_i, node_i};
    end
  endgenerate

  assign {out_valid_o, out_first_o, out_last_o} = {shading_out_valid, shading_out_first, shading_out_last};
  assign {out_data_o, shading_out_ready} = {shading_out_data, out_ready_i};
endmodule
