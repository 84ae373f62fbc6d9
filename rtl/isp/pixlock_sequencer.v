// Runs a short list of unsigned 32-bit sums on an accumulator, over and over. The control loops have a
// whole vertical blanking for a few dozen products and quotients, so one adder does them bit by bit.
//
// A step of PROGRAM is four letters and a 16-bit operand.
//   "load"  "add "  "min "  "max "   as they say
//   "sub "                           stops at 0
//   "mul "  "div "                   a product keeps 64 bits for a division that follows it at once
//   "save"                           into a variable
//   "send"                           gives the low 16 bits on the output stream
//   "when"  "else"  "done"           what lies between runs only if the operand is, or is not, above 0
//   "loop"  "next"                   what lies between runs as often as the operand of "next" says
//   "stop"                           starts again
// An operand is a number below 'hFF00, one of 32 variables from 'hFF00 on, the next input word at 'hFF20,
// or from 'hFF40 on the value_i that the parent chooses by source_o.
//
// Timing: four clocks a step, and 32 more for a product or a quotient.
// Reset: one clock goes back to the first step.
/* verilator lint_off TIMESCALEMOD */
module pixlock_sequencer #(
    parameter                STEPS   = 3,
    parameter [48*STEPS-1:0] PROGRAM = {"load", 16'hFF20, "send", 16'd0, "stop", 16'd0}
) (
    input  wire        clk_i,
    input  wire        rst_i,
    output wire [ 4:0] source_o,
    input  wire [15:0] value_i,
    output reg  [ 5:0] round_o,  // of the loop, from 0
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [29:0] in_data_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [15:0] out_data_o
);
  localparam [3:0] LOAD = 4'd0, ADD = 4'd1, SUB = 4'd2, MIN = 4'd3, MAX = 4'd4, MUL = 4'd5, DIV = 4'd6;
  localparam [3:0] SAVE = 4'd7, SEND = 4'd8, WHEN = 4'd9, ELSE = 4'd10, DONE = 4'd11, LOOP = 4'd12;
  localparam [3:0] NEXT = 4'd13, STOP = 4'd14;
  localparam [15*32-1:0] NAMES = "stopnextloopdoneelsewhensendsavediv mul max min sub add load";

  // {operation, whether the operand is a number, operand}
  function [20:0] assembled(input [47:0] step);
    integer operation;
    begin
      assembled = &step[15:8] ? {13'd0, step[7:0]} : {5'd1, step[15:0]};
      for (operation = 0; operation < 15; operation = operation + 1) begin
        if (step[47:16] == NAMES[32*operation+:32]) assembled[20:17] = operation[3:0];
      end
    end
  endfunction

  (* rom_style = "block" *) reg [20:0] steps[0:STEPS-1];
  integer i;
  initial for (i = 0; i < STEPS; i = i + 1) steps[i] = assembled(PROGRAM[48*(STEPS-1-i)+:48]);

  localparam [2:0] FETCHING = 3'd0, DECODING = 3'd1, READING = 3'd2, RUNNING = 3'd3, SHIFTING = 3'd4;
  (* ram_style = "distributed" *) reg [31:0] variables[0:31];
  reg [2:0] state_q;
  reg [$clog2(STEPS)-1:0] at_q, loop_at_q;
  reg [20:0] fetched_q, step_q;  // a block RAM's output is too slow to act on
  reg [4:0] shifts_q;
  reg [31:0] operand_q, high_q, accumulator_q;
  reg [3:0] operation_q;
  reg active_q;

  wire is_number = step_q[16], is_input = !is_number && step_q[5];

  assign source_o = step_q[4:0];
  assign in_ready_o = state_q == READING && is_input;
  assign out_valid_o = state_q == RUNNING && operation_q == SEND && active_q;
  assign out_data_o = accumulator_q[15:0];

  always @(posedge clk_i) begin : run
    /* verilator lint_off UNUSED */
    reg [33:0] sum;
    reg [34:0] wide;
    /* verilator lint_on UNUSED */
    reg adds, divides;

    case (state_q)
      FETCHING: begin
        fetched_q <= steps[at_q];
        at_q <= at_q + 1'b1;
        state_q <= DECODING;
      end
      DECODING: {step_q, state_q} <= {fetched_q, READING};
      READING:
      if (!is_input || in_valid_i) begin
        operand_q <= is_number ? {16'd0, step_q[15:0]} : step_q[6] ? {16'd0, value_i} :
                     step_q[5] ? {2'd0, in_data_i} : variables[step_q[4:0]];
        operation_q <= step_q[20:17];
        state_q <= RUNNING;
      end
      RUNNING: begin
        // The bit below each sum is its carry in.
        adds = operation_q == ADD;
        sum = {accumulator_q, 1'b1} + {operand_q ^ {32{!adds}}, !adds};
        if (!out_valid_o || out_ready_i) state_q <= FETCHING;
        if (operation_q != DIV) high_q <= 0;
        if (operation_q == ELSE) active_q <= !active_q;
        if (operation_q == DONE) active_q <= 1'b1;
        if (active_q) begin
          case (operation_q)
            LOAD: accumulator_q <= operand_q;
            ADD, SUB: accumulator_q <= adds || sum[33] ? sum[32:1] : 32'd0;
            MIN: if (sum[33]) accumulator_q <= operand_q;
            MAX: if (!sum[33]) accumulator_q <= operand_q;
            MUL, DIV: state_q <= SHIFTING;
            SAVE: variables[step_q[4:0]] <= accumulator_q;
            WHEN: active_q <= operand_q != 32'd0;
            LOOP: {loop_at_q, round_o} <= {at_q, 6'd0};
            NEXT: if (round_o + 6'd1 != operand_q[5:0]) {at_q, round_o} <= {loop_at_q, round_o + 6'd1};
            STOP: at_q <= 0;
            default: ;
          endcase
        end
      end
      default: begin
        divides = operation_q == DIV;
        wide = {divides ? {high_q, accumulator_q[31]} : {1'b0, high_q}, 1'b1} +
               (divides ? {2'b01, ~operand_q, 1'b1} : accumulator_q[0] ? {2'b00, operand_q, 1'b0} : 35'd0);
        if (!divides) {high_q, accumulator_q} <= {wide[33:1], accumulator_q[31:1]};
        else if (wide[34]) {high_q, accumulator_q} <= {wide[32:1], accumulator_q[30:0], 1'b1};
        else {high_q, accumulator_q} <= {high_q[30:0], accumulator_q, 1'b0};
        shifts_q <= shifts_q + 5'd1;
        if (&shifts_q) state_q <= FETCHING;
        if (&shifts_q && divides) high_q <= 0;
      end
    endcase
    if (rst_i) {state_q, at_q, shifts_q, active_q} <= 1;
  end
endmodule
