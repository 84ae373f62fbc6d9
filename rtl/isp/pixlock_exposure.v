// Auto exposure: from the words of pixlock_stats, the 11 words of the registers `exposure_now`. It keeps
// nothing itself: the last results come back in at the ports of the same names.
//
// Timing: about 5,000 clocks. The ports must stay as they are until the last word has left.
// Reset: one clock goes back to waiting for the first word.
/* verilator lint_off TIMESCALEMOD */
module pixlock_exposure (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        trigger_i,
    input  wire [ 1:0] mode_i,
    input  wire [ 8:0] target_i,
    input  wire [ 5:0] dead_band_i,
    input  wire [ 3:0] filter_i,
    input  wire [ 3:0] speed_i,
    input  wire [ 2:0] delay_i,
    input  wire        late_gain_i,
    input  wire [15:0] time_i,
    input  wire [ 9:0] gain_i,
    input  wire [15:0] shortest_i,
    input  wire [15:0] longest_i,
    input  wire [ 9:0] most_gain_i,
    input  wire [ 1:0] mains_i,
    input  wire [15:0] line_rate_i,
    input  wire        indoor_i,
    input  wire [ 8:0] dark_i,
    input  wire [14:0] weights0_i,
    input  wire [14:0] weights1_i,
    input  wire [14:0] weights2_i,
    input  wire [14:0] weights3_i,
    input  wire [14:0] weights4_i,
    input  wire [11:0] slope_i,
    input  wire [12:0] luma_i,
    input  wire [ 8:0] fade_i,
    input  wire [15:0] sensor_time_i,
    input  wire [ 9:0] next_gain_i,
    input  wire [12:0] filtered_i,
    input  wire [ 2:0] countdown_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [29:0] in_data_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [15:0] out_data_o
);
  localparam [47:0] SEND = {"send", 16'd0}, ELSE = {"else", 16'd0}, DONE = {"done", 16'd0};
  localparam [47:0] LOOP = {"loop", 16'd0}, STOP = {"stop", 16'd0};
  localparam [15:0] INPUT = 16'hFF20;
  // Variables. T and U are for the moment.
  localparam [15:0] T = 16'hFF00, U = 16'hFF01, COUNT = 16'hFF02, SUM = 16'hFF03, SEEN = 16'hFF04,
                    MEASURES = 16'hFF05, LUMA = 16'hFF06, FILTERED = 16'hFF07, UP = 16'hFF08,
                    DOWN = 16'hFF09, OFF_TARGET = 16'hFF0A, STEPS = 16'hFF0B, PRODUCT = 16'hFF0C,
                    TIME = 16'hFF0D, GAIN = 16'hFF0E, RATE = 16'hFF0F, HERTZ = 16'hFF10, DIFFERS = 16'hFF11,
                    CHANGES = 16'hFF12;
  // Ports
  localparam [15:0] WEIGHT = 16'hFF40, MANUAL = 16'hFF41, HOST = 16'hFF42, MAY_CHANGE = 16'hFF43,
                    TARGET = 16'hFF44, DEAD_BAND = 16'hFF45, DARK = 16'hFF46, FILTER = 16'hFF47,
                    SPEED = 16'hFF48, DELAY = 16'hFF49, LATE_GAIN = 16'hFF4A, SET_TIME = 16'hFF4B,
                    SET_GAIN = 16'hFF4C, SHORTEST = 16'hFF4D, LONGEST = 16'hFF4E, MOST_GAIN = 16'hFF4F,
                    MAINS = 16'hFF50, LINE_RATE = 16'hFF51, INDOOR = 16'hFF52, SLOPE = 16'hFF53,
                    OLD_LUMA = 16'hFF54, OLD_FADE = 16'hFF55, OLD_TIME = 16'hFF56, OLD_GAIN = 16'hFF57,
                    OLD_FILTERED = 16'hFF58, COUNTDOWN = 16'hFF59;

  // |a - b|, by way of T
  function [48*6-1:0] distance(input [15:0] a, b);
    distance = {
      "load", a, "sub ", b, "save", T, "load", b, "sub ", a, "add ", T
    };
  endfunction

  localparam LENGTH = 221;
  localparam [48*LENGTH-1:0] PROGRAM = {
    // The weighted mean level, and the fade to black
    "load", 16'd0, "save", COUNT, "save", SUM,
    LOOP,
    "load", INPUT, "mul ", WEIGHT, "add ", COUNT, "save", COUNT,
    "load", INPUT, "mul ", WEIGHT, "add ", SUM, "save", SUM,
    "next", 16'd25,
    LOOP, "load", INPUT, "next", 16'd45,
    "load", COUNT, "min ", 16'd1, "save", SEEN, "sub ", COUNTDOWN, "save", MEASURES,
    "when", SEEN,
    "load", SUM, "mul ", 16'd16, "div ", COUNT, "save", LUMA, SEND,
    "add ", 16'd512, "sub ", DARK, "div ", 16'd2, "min ", 16'd256, SEND,
    ELSE, "load", OLD_LUMA, "save", LUMA, SEND, "load", OLD_FADE, SEND, DONE,

    // Whether to take a step, and of how many 256ths of a stop
    "load", OLD_FILTERED,
    "when", MEASURES, "mul ", FILTER, "save", T, "load", 16'd16, "sub ", FILTER, "mul ", LUMA, "add ", T,
    "div ", 16'd16, DONE,
    "save", FILTERED,
    distance(LUMA, TARGET), "sub ", DEAD_BAND, "min ", 16'd1, "save", OFF_TARGET,
    distance(FILTERED, TARGET), "sub ", DEAD_BAND, "min ", OFF_TARGET, "min ", MEASURES, "save", STEPS,
    "load", SPEED, "add ", 16'd1, "mul ", STEPS, "save", T,
    "load", TARGET, "sub ", LUMA, "min ", 16'd1280, "mul ", T, "div ", 16'd16, "save", UP,
    "load", LUMA, "sub ", TARGET, "min ", 16'd1280, "mul ", T, "div ", 16'd16, "save", DOWN,

    // Time times gain. The factor is the 16th power of (2 + x) / (2 - x), in 8192ths.
    "load", 16'd11818, "add ", DOWN, "sub ", UP, "save", T,
    "load", 16'd11818, "add ", UP, "sub ", DOWN, "mul ", 16'd8192, "div ", T,
    LOOP, "save", T, "mul ", T, "div ", 16'd8192, "next", 16'd4,
    "save", T, "load", OLD_TIME, "mul ", OLD_GAIN, "mul ", T, "div ", 16'd8192,
    "when", MANUAL, "load", SET_TIME, "mul ", SET_GAIN, DONE,
    "save", PRODUCT,

    // The longest time that fits, in whole periods of the flicker; the rest is gain
    "div ", 16'd32, "min ", LONGEST, "max ", SHORTEST, "max ", 16'd1, "save", TIME,
    "load", LINE_RATE, "max ", 16'd1, "save", RATE,
    "load", MAINS, "mul ", 16'd20, "add ", 16'd80, "save", HERTZ,
    "mul ", TIME, "div ", RATE, "max ", INDOOR, "save", T, "min ", MAINS, "save", U,
    "when", U, "load", T, "mul ", RATE, "add ", HERTZ, "sub ", 16'd1, "div ", HERTZ, "save", TIME, DONE,
    "load", PRODUCT, "div ", TIME, "min ", MOST_GAIN, "max ", 16'd32, "save", GAIN,
    "when", HOST, "load", SET_TIME, "save", TIME, "load", SET_GAIN, "save", GAIN, DONE,
    "load", TIME, SEND, "load", GAIN, SEND,

    // What the sensor is given
    distance(TIME, OLD_TIME), "save", U, distance(GAIN, OLD_GAIN), "add ", U,
    "min ", 16'd1, "save", DIFFERS, "min ", MAY_CHANGE, "save", CHANGES,
    "when", CHANGES, "load", TARGET, "save", FILTERED,
    ELSE, "load", OLD_TIME, "save", TIME, "load", OLD_GAIN, "save", GAIN, DONE,
    "load", TIME, SEND,
    "load", SEEN, "min ", LATE_GAIN, "save", T, "load", GAIN, "when", T, "load", OLD_GAIN, DONE,
    "save", U, SEND, "load", GAIN, SEND, "load", FILTERED, SEND,
    "load", CHANGES, "min ", SEEN, "save", T, "load", COUNTDOWN, "sub ", SEEN, "when", T, "load", DELAY, DONE,
    SEND,

    // The square root of that gain, by Newton's method, and whether all has settled
    "load", 16'd128, LOOP, "save", T, "load", U, "mul ", 16'd128, "div ", T, "add ", T, "div ", 16'd2,
    "next", 16'd3,
    "mul ", SLOPE, "div ", 16'd64, "min ", 16'd4095, SEND,
    "load", 16'd1, "sub ", OFF_TARGET, "max ", STEPS, "min ", MEASURES, "sub ", DIFFERS, SEND, STOP
  };

  wire [4:0] source;
  wire [5:0] round;
  reg [15:0] value;

  function [2:0] weight(input [74:0] all, input [5:0] window);
    integer i;
    begin
      weight = 0;
      for (i = 0; i < 25; i = i + 1) if (window == i[5:0]) weight = all[3*i+:3];
    end
  endfunction

  /* verilator lint_off WIDTH */
  always @* begin
    case ({11'h7FA, source})
      WEIGHT: value = weight({weights4_i, weights3_i, weights2_i, weights1_i, weights0_i}, round);
      MANUAL: value = mode_i == 2'd2;
      HOST: value = mode_i == 2'd3;
      MAY_CHANGE: value = mode_i != 2'd1 || trigger_i;
      TARGET: value = {target_i, 4'd0};
      DEAD_BAND: value = {dead_band_i, 4'd0};
      DARK: value = {dark_i, 4'd0};
      FILTER: value = filter_i;
      SPEED: value = speed_i;
      DELAY: value = delay_i;
      LATE_GAIN: value = late_gain_i;
      SET_TIME: value = time_i;
      SET_GAIN: value = gain_i;
      SHORTEST: value = shortest_i;
      LONGEST: value = longest_i;
      MOST_GAIN: value = most_gain_i;
      MAINS: value = mains_i;
      LINE_RATE: value = line_rate_i;
      INDOOR: value = indoor_i;
      SLOPE: value = slope_i;
      OLD_LUMA: value = luma_i;
      OLD_FADE: value = fade_i;
      OLD_TIME: value = sensor_time_i;
      OLD_GAIN: value = next_gain_i;
      OLD_FILTERED: value = filtered_i;
      COUNTDOWN: value = countdown_i;
      default: value = 0;
    endcase
  end
  /* verilator lint_on WIDTH */

  pixlock_sequencer #(.STEPS(LENGTH), .PROGRAM(PROGRAM)) sequencer (
      .clk_i(clk_i), .rst_i(rst_i), .source_o(source), .value_i(value), .round_o(round),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i),
      .out_valid_o(out_valid_o), .out_ready_i(out_ready_i), .out_data_o(out_data_o)
  );
endmodule
