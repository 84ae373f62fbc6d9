// The picture controls that a host may read and set. Their numbers are those of docs/designs/uvc.md.
//
// Timing: outputs follow the inputs by five clocks. changed_o is a pulse, and number_o and value_o hold
// until the next request.
// Reset: one clock, to the defaults. A reset of the bus leaves them alone.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_controls #(
    parameter FRAME_RATE = 30
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 1:0] entity_i,
    input  wire [ 3:0] selector_i,
    input  wire [ 2:0] request_i,   // the low bits of GET_CUR, GET_MIN, GET_MAX, GET_RES or GET_DEF
    input  wire [ 3:0] byte_i,      // a pulse for each of the first four that the host sends
    input  wire [ 7:0] data_i,
    input  wire        set_i,
    input  wire [ 1:0] offset_i,
    output reg         exists_o,
    output reg  [ 2:0] size_o,
    output reg         in_range_o,
    output reg  [ 7:0] data_o,
    output reg         changed_o,
    output reg  [ 2:0] number_o,
    output reg  [15:0] value_o
);
  localparam [2:0] BRIGHTNESS = 3'd0, CONTRAST = 3'd1, SATURATION = 3'd2, TEMPERATURE = 3'd3;
  localparam [2:0] AUTO_BALANCE = 3'd4, EXPOSURE_MODE = 3'd5, EXPOSURE_TIME = 3'd6, NONE = 3'd7;
  localparam [2:0] GET_CUR = 3'd1, GET_MIN = 3'd2, GET_MAX = 3'd3, GET_RES = 3'd4;
  localparam integer LONGEST = 10_000 / FRAME_RATE;

  // {least, most, default}
  function [47:0] limits(input [2:0] number);
    case (number)
      BRIGHTNESS: limits = {-16'd128, 16'd127, 16'd0};
      TEMPERATURE: limits = {16'd2800, 16'd6500, 16'd5000};
      AUTO_BALANCE: limits = {16'd0, 16'd1, 16'd1};
      EXPOSURE_MODE: limits = {16'd1, 16'd2, 16'd2};
      EXPOSURE_TIME: limits = {16'd1, LONGEST[15:0], 16'd80};
      default: limits = {16'd0, 16'd255, 16'd64};
    endcase
  endfunction

  reg [7:0] brightness_q, contrast_q, saturation_q;
  reg [12:0] temperature_q;
  reg [10:0] time_q;
  reg auto_balance_q, auto_exposure_q, huge_q, too_low_q, too_high_q;
  reg [15:0] least_q, most_q, current_q, shown_q;
  wire [15:0] least, most, usual;

  assign {least, most, usual} = limits(number_o);

  always @(posedge clk_i) begin
    case ({entity_i, selector_i})
      6'h22: number_o <= BRIGHTNESS;
      6'h23: number_o <= CONTRAST;
      6'h27: number_o <= SATURATION;
      6'h2A: number_o <= TEMPERATURE;
      6'h2B: number_o <= AUTO_BALANCE;
      6'h12: number_o <= EXPOSURE_MODE;
      6'h14: number_o <= EXPOSURE_TIME;
      default: number_o <= NONE;
    endcase
    exists_o <= number_o != NONE;
    size_o <= !number_o[2] ? 3'd2 : number_o[1] ? 3'd4 : 3'd1;
    {least_q, most_q} <= {least, most};

    case (number_o)
      BRIGHTNESS: current_q <= {{8{brightness_q[7]}}, brightness_q};
      CONTRAST: current_q <= {8'd0, contrast_q};
      SATURATION: current_q <= {8'd0, saturation_q};
      TEMPERATURE: current_q <= {3'd0, temperature_q};
      AUTO_BALANCE: current_q <= {15'd0, auto_balance_q};
      EXPOSURE_MODE: current_q <= {14'd0, auto_exposure_q, !auto_exposure_q};
      default: current_q <= {5'd0, time_q};
    endcase
    case (request_i)
      GET_CUR: shown_q <= current_q;
      GET_MIN: shown_q <= least_q;
      GET_MAX: shown_q <= most_q;
      GET_RES: shown_q <= {14'd0, number_o == EXPOSURE_MODE, 1'b1};  // for that one, the modes that exist
      default: shown_q <= usual;
    endcase
    data_o <= offset_i[1] ? 8'd0 : offset_i[0] ? shown_q[15:8] : shown_q[7:0];
  end

  always @(posedge clk_i) begin
    // The CRC's bytes follow those of the value.
    if (byte_i[0]) {huge_q, value_o} <= {9'd0, data_i};
    if (byte_i[1] && !size_o[0]) value_o[15:8] <= data_i;
    if (byte_i[3:2] != 2'b00 && size_o[2] && data_i != 8'd0) huge_q <= 1'b1;
    too_low_q  <= $signed(value_o) < $signed(least_q);
    too_high_q <= $signed(value_o) > $signed(most_q);
    in_range_o <= !(huge_q || too_low_q || too_high_q);

    changed_o <= set_i;
    if (changed_o) begin
      if (number_o == BRIGHTNESS) brightness_q <= value_o[7:0];
      if (number_o == CONTRAST) contrast_q <= value_o[7:0];
      if (number_o == SATURATION) saturation_q <= value_o[7:0];
      if (number_o == TEMPERATURE) temperature_q <= value_o[12:0];
      if (number_o == AUTO_BALANCE) auto_balance_q <= value_o[0];
      if (number_o == EXPOSURE_MODE) auto_exposure_q <= value_o[1];
      if (number_o == EXPOSURE_TIME) time_q <= value_o[10:0];
    end
    if (rst_i) begin
      {brightness_q, contrast_q, saturation_q, temperature_q} <= {8'd0, 8'd64, 8'd64, 13'd5000};
      {auto_balance_q, auto_exposure_q, time_q, changed_o} <= {2'b11, 11'd80, 1'b0};
    end
  end
endmodule
