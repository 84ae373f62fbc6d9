// Auto white balance: from the words of pixlock_stats, the 19 words of the registers `balance_now`. It
// keeps nothing itself: the last results come back in at the ports of the same names.
//
// Timing: about 4,500 clocks. The ports must stay as they are until the last word has left.
// Reset: one clock goes back to waiting for the first word.
/* verilator lint_off TIMESCALEMOD */
module pixlock_balance (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        trigger_i,
    input  wire [ 1:0] mode_i,
    input  wire [13:0] temperature_i,
    input  wire [ 7:0] tint_i,
    input  wire [13:0] least_gain_i,
    input  wire [13:0] most_gain_i,
    input  wire [ 7:0] dead_band_i,
    input  wire [ 3:0] speed_i,
    input  wire [13:0] red_i,
    input  wire [13:0] green_r_i,
    input  wire [13:0] green_b_i,
    input  wire [13:0] blue_i,
    input  wire [13:0] rr_i,
    input  wire [13:0] rg_i,
    input  wire [13:0] rb_i,
    input  wire [13:0] gr_i,
    input  wire [13:0] gg_i,
    input  wire [13:0] gb_i,
    input  wire [13:0] br_i,
    input  wire [13:0] bg_i,
    input  wire [13:0] bb_i,
    input  wire [13:0] warm_kelvin_i,
    input  wire [13:0] warm_red_i,
    input  wire [13:0] warm_blue_i,
    input  wire [13:0] warm_rr_i,
    input  wire [13:0] warm_rg_i,
    input  wire [13:0] warm_rb_i,
    input  wire [13:0] warm_gr_i,
    input  wire [13:0] warm_gg_i,
    input  wire [13:0] warm_gb_i,
    input  wire [13:0] warm_br_i,
    input  wire [13:0] warm_bg_i,
    input  wire [13:0] warm_bb_i,
    input  wire [13:0] cool_kelvin_i,
    input  wire [13:0] cool_red_i,
    input  wire [13:0] cool_blue_i,
    input  wire [13:0] cool_rr_i,
    input  wire [13:0] cool_rg_i,
    input  wire [13:0] cool_rb_i,
    input  wire [13:0] cool_gr_i,
    input  wire [13:0] cool_gg_i,
    input  wire [13:0] cool_gb_i,
    input  wire [13:0] cool_br_i,
    input  wire [13:0] cool_bg_i,
    input  wire [13:0] cool_bb_i,
    input  wire [13:0] red_ratio_i,
    input  wire [13:0] blue_ratio_i,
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
  localparam [15:0] T = 16'hFF00, U = 16'hFF01, RED = 16'hFF02, GREEN_R = 16'hFF03, GREEN_B = 16'hFF04,
                    BLUE = 16'hFF05, SEEN = 16'hFF06, MILLIONS = 16'hFF07, WARM = 16'hFF08, COOL = 16'hFF09,
                    SPAN = 16'hFF0A, SHARE = 16'hFF0B, REST = 16'hFF0C, LEAST = 16'hFF0D;
  // Ports
  localparam [15:0] AUTO = 16'hFF40, MANUAL = 16'hFF41, HOST = 16'hFF42, MAY_CHANGE = 16'hFF43,
                    TEMPERATURE = 16'hFF44, TINT = 16'hFF45, LEAST_GAIN = 16'hFF46, MOST_GAIN = 16'hFF47,
                    DEAD_BAND = 16'hFF48, SPEED = 16'hFF49, SET_RED = 16'hFF4A, SET_GREEN_R = 16'hFF4B,
                    SET_GREEN_B = 16'hFF4C, SET_BLUE = 16'hFF4D, WARM_KELVIN = 16'hFF4E,
                    WARM_RED = 16'hFF4F, WARM_BLUE = 16'hFF50, COOL_KELVIN = 16'hFF51, COOL_RED = 16'hFF52,
                    COOL_BLUE = 16'hFF53, OLD_RED = 16'hFF54, OLD_BLUE = 16'hFF55, SET_ENTRY = 16'hFF56,
                    WARM_ENTRY = 16'hFF57, COOL_ENTRY = 16'hFF58;

  // |a - b|
  function [48*6-1:0] distance(input [15:0] a, b);
    distance = {
      "load", a, "sub ", b, "save", T, "load", b, "sub ", a, "add ", T
    };
  endfunction

  // a * REST + b * SHARE
  function [48*6-1:0] mix(input [15:0] a, b);
    mix = {
      "load", a, "mul ", REST, "save", T, "load", b, "mul ", SHARE, "add ", T
    };
  endfunction

  // 16,000,000 / kelvin
  function [48*5-1:0] reciprocal(input [15:0] kelvin);
    reciprocal = {
      "load", kelvin, "max ", 16'd1000, "save", T, "load", MILLIONS, "div ", T
    };
  endfunction

  // The gain that would make a sum equal to that of its green
  function [48*8-1:0] greying(input [15:0] sum, green, old);
    greying = {
      "load", sum, "max ", 16'd1, "save", T, "load", old, "mul ", green, "div ", T, "min ", 16'd16383,
      "save", sum
    };
  endfunction

  // Keeps a gain near the 256-fold one in the accumulator, and sends it
  function [48*22-1:0] limit(input [15:0] gain, old, by_host);
    limit = {
      "div ", 16'd256, "save", U, "mul ", TINT, "div ", 16'd64, "save", T, "add ", U, "min ", gain,
      "save", gain,
      "load", U, "sub ", T, "max ", gain, "min ", MOST_GAIN, "max ", LEAST_GAIN,
      "when", SEEN, ELSE, "load", old, DONE, "when", HOST, "load", by_host, DONE, "save", gain, SEND
    };
  endfunction

  // Sends a gain, scaled so that the least of them is 1
  function [48*5-1:0] scaled(input [15:0] gain);
    scaled = {
      "load", gain, "mul ", 16'd1024, "div ", LEAST, "min ", 16'd16383, SEND
    };
  endfunction

  // Where RED and BLUE lie between the calibrations, in 256ths
  localparam [48*6-1:0] POSITION = {
    "load", RED, "add ", WARM_BLUE, "sub ", BLUE, "sub ", WARM_RED, "mul ", 16'd256, "div ", SPAN
  };

  // Such a position as SHARE and REST
  localparam [48*5-1:0] SHARES = {
    "min ", 16'd256, "save", SHARE, "load", 16'd256, "sub ", SHARE, "save", REST
  };

  localparam LENGTH = 259;
  localparam [48*LENGTH-1:0] PROGRAM = {
    // The gains that would make the picture grey
    LOOP, "load", INPUT, "next", 16'd50,
    "load", INPUT, "save", RED, "load", INPUT, "save", GREEN_R, "load", INPUT, "save", GREEN_B, "load", INPUT,
    "save", BLUE,
    "min ", RED, "min ", GREEN_R, "min ", GREEN_B, "sub ", 16'd15, "max ", MANUAL, "save", SEEN,
    LOOP, "load", INPUT, "next", 16'd41,
    greying(RED, GREEN_R, OLD_RED), greying(BLUE, GREEN_B, OLD_BLUE),

    // The nearest light, or the one that is set by hand
    "load", 16'd4000, "mul ", 16'd4000, "save", MILLIONS,
    reciprocal(WARM_KELVIN), "save", WARM, reciprocal(COOL_KELVIN), "save", COOL,
    reciprocal(TEMPERATURE), "save", U,
    "load", COOL_RED, "add ", WARM_BLUE, "sub ", COOL_BLUE, "sub ", WARM_RED, "max ", 16'd1, "save", SPAN,
    POSITION,
    "when", MANUAL, "load", WARM, "sub ", COOL, "max ", 16'd1, "save", T, "load", WARM, "sub ", U,
    "mul ", 16'd256, "div ", T, DONE,
    SHARES,
    mix(WARM_RED, COOL_RED), limit(RED, OLD_RED, SET_RED),
    mix(WARM_BLUE, COOL_BLUE), limit(BLUE, OLD_BLUE, SET_BLUE),

    // So many 16ths of the way there
    distance(RED, OLD_RED), "save", U, distance(BLUE, OLD_BLUE), "add ", U, "sub ", DEAD_BAND, "min ", 16'd1,
    "save", U,
    "load", 16'd16, "when", AUTO, "load", SPEED, "add ", 16'd1, "mul ", U, DONE,
    "mul ", MAY_CHANGE, "save", SHARE, "load", 16'd16, "sub ", SHARE, "save", REST,
    mix(OLD_RED, RED), "add ", 16'd8, "div ", 16'd16, "save", RED, SEND,
    mix(OLD_BLUE, BLUE), "add ", 16'd8, "div ", 16'd16, "save", BLUE, SEND,
    "load", 16'd1, "sub ", U, SEND,

    // The temperature, the four gains and the matrix, whose entries come with 8192 added
    POSITION, SHARES, mix(WARM, COOL), "div ", 16'd256, "save", U, reciprocal(U), SEND,
    "load", RED, "min ", BLUE, "min ", 16'd1024, "max ", 16'd1, "when", HOST, "load", 16'd1024, DONE,
    "save", LEAST,
    scaled(RED), scaled(SET_GREEN_R), scaled(SET_GREEN_B), scaled(BLUE),
    LOOP,
    mix(WARM_ENTRY, COOL_ENTRY), "div ", 16'd256, "when", HOST, "load", SET_ENTRY, DONE, "add ", 16'd57344,
    SEND,
    "next", 16'd9, STOP
  };

  wire [4:0] source;
  wire [5:0] round;
  reg [15:0] value;
  wire unused = &round[5:4];

  // With 8192 added, so that it is not negative.
  function [13:0] entry(input [3:0] index, input [13:0] rr, rg, rb, gr, gg, gb, br, bg, bb);
    entry = 14'h2000 ^ (index[3] ? bb : index[2] ? (index[1] ? (index[0] ? bg : br) : index[0] ? gb : gg) :
                        index[1] ? (index[0] ? gr : rb) : index[0] ? rg : rr);
  endfunction

  /* verilator lint_off WIDTH */
  always @* begin
    case ({11'h7FA, source})
      AUTO: value = mode_i == 2'd0;
      MANUAL: value = mode_i == 2'd2;
      HOST: value = mode_i == 2'd3;
      MAY_CHANGE: value = mode_i != 2'd1 || trigger_i;
      TEMPERATURE: value = temperature_i;
      TINT: value = mode_i == 2'd2 ? 8'd0 : tint_i;
      LEAST_GAIN: value = least_gain_i;
      MOST_GAIN: value = most_gain_i;
      DEAD_BAND: value = dead_band_i;
      SPEED: value = speed_i;
      SET_RED: value = red_i;
      SET_GREEN_R: value = green_r_i;
      SET_GREEN_B: value = green_b_i;
      SET_BLUE: value = blue_i;
      WARM_KELVIN: value = warm_kelvin_i;
      WARM_RED: value = warm_red_i;
      WARM_BLUE: value = warm_blue_i;
      COOL_KELVIN: value = cool_kelvin_i;
      COOL_RED: value = cool_red_i;
      COOL_BLUE: value = cool_blue_i;
      OLD_RED: value = red_ratio_i;
      OLD_BLUE: value = blue_ratio_i;
      SET_ENTRY: value = entry(round[3:0], rr_i, rg_i, rb_i, gr_i, gg_i, gb_i, br_i, bg_i, bb_i);
      WARM_ENTRY:
      value = entry(round[3:0], warm_rr_i, warm_rg_i, warm_rb_i, warm_gr_i, warm_gg_i,
                    warm_gb_i, warm_br_i, warm_bg_i, warm_bb_i);
      COOL_ENTRY:
      value = entry(round[3:0], cool_rr_i, cool_rg_i, cool_rb_i, cool_gr_i, cool_gg_i,
                    cool_gb_i, cool_br_i, cool_bg_i, cool_bb_i);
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
