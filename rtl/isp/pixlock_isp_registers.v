// The register bus of the ISP, with its commands and its status.
//
// Timing: an access acts on the clock after it is taken, and is done two clocks later.
// Reset: one clock. After it, or after a restart by the host, no access is taken for 515 clocks.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_registers (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        bus_valid_i,
    output wire        bus_ready_o,
    input  wire [ 1:0] bus_write_i,  // {high byte, low byte}, or 0 to read
    input  wire [15:0] bus_address_i,
    input  wire [15:0] bus_data_i,
    output reg         bus_done_o,
    output reg         bus_refused_o,
    output reg  [15:0] bus_data_o,
    output reg         restart_o,
    output reg         doorbell_o,  // a Change-Config waits or runs
    output reg         standby_o,
    output reg         trigger_o,
    input  wire        applies_i,
    output wire        copying_o,
    output wire        booting_o,
    input  wire        applied_i,
    input  wire        valid_i,  // the sizes are
    input  wire        streams_i,
    input  wire        halted_i,  // by the standby pin
    input  wire        frame_starts_i,
    input  wire        frame_ends_i,
    input  wire [ 5:0] errors_i,
    input  wire [ 4:0] gpio_i,
    input  wire        status_write_i,
    input  wire [ 6:0] status_index_i,
    input  wire [29:0] status_data_i,
    input  wire        block_write_i,
    input  wire [31:0] block_i,
    output wire        node_write_o,
    output wire [25:0] node_o,
    output wire        knee_write_o,
    output wire [21:0] knee_o,
    output wire [8*'hCAA0-1:8*'hC800] live_o
);
  localparam [15:0] VERSION = 16'h0000, RESTART = 16'h001A, COMMAND = 16'h0040, ERRORS = 16'h0042;
  localparam [15:0] FRAMES = 16'h0044, GPIO = 16'h0046, FIFO_DATA = 16'h0050, FIFO_STATE = 16'h0052;
  localparam [15:0] FIFO_CLEAR = 16'h0054, PARAMETER = 16'hFC00;
  localparam [15:0] SET_STATE = 16'h8100, GET_STATE = 16'h8101, TRIGGER = 16'h8180;
  localparam [7:0] CHANGE_CONFIG = 8'h28, ENTER_STANDBY = 8'h50, LEAVE_STANDBY = 8'h54;
  localparam [7:0] IDLE = 8'h20, STREAMING = 8'h31, STANDBY = 8'h52;
  localparam [3:0] SUCCESS = 4'd0, BUSY = 4'd9, INVALID = 4'd12, UNSUPPORTED = 4'd15;

  reg acts_q, answers_q;
  reg [1:0] write_q;
  reg [15:0] address_q, data_q, parameter_q, frames_q, other_q;
  reg [7:0] command_high_q;
  reg [3:0] result_q;
  reg [5:0] errors_q;
  reg pops_q;

  (* no_rw_check *) reg [29:0] status[0:127];
  reg [29:0] status_q;

  wire rst = rst_i || restart_o;
  wire fifo_overflow;
  wire [15:0] setting, fifo_data;
  wire [9:0] fifo_count;
  wire [1:0] writes = acts_q ? write_q : 2'b00;
  wire reads = acts_q && write_q == 2'b00;
  wire is_setting = address_q[15:10] == 6'b110010, is_node = address_q[15:13] == 3'b010;
  wire is_status = address_q[15:9] == 7'b0011000 && address_q[8:2] != 7'd95 && address_q[8:2] != 7'd107 &&
                   address_q[8:2] != 7'd127;
  // What a frame or a Change-Config may be using stays as it is.
  wire refuses = write_q != 2'b00 && (is_node ? doorbell_o || live_o[8*'hC878] || write_q != 2'b11 :
                                      doorbell_o && (is_setting || address_q == COMMAND));
  wire [15:0] command = {write_q[1] ? data_q[15:8] : command_high_q, data_q[7:0]};
  wire [7:0] state = standby_o || halted_i ? STANDBY : streams_i ? STREAMING : IDLE;
  wire unused = bus_address_i[0];

  assign bus_ready_o = !booting_o && !restart_o && !acts_q && !answers_q;
  assign node_write_o = writes != 2'b00 && is_node && !refuses;
  assign node_o = {address_q[12:1], data_q[13:0]};

  pixlock_isp_settings settings (
      .clk_i(clk_i), .rst_i(rst), .read_i(reads), .write_i(is_setting && !doorbell_o ? writes : 2'b00),
      .word_i(address_q[9:1]), .data_i(data_q), .data_o(setting), .applies_i(applies_i), .booting_o(booting_o),
      .copying_o(copying_o), .knee_write_o(knee_write_o), .knee_o(knee_o), .live_o(live_o)
  );
  pixlock_isp_fifo fifo (
      .clk_i(clk_i), .rst_i(rst), .auto_clear_i(live_o[8*'hCA14]), .starts_i(frame_starts_i),
      .clears_i(writes[0] && address_q == FIFO_CLEAR && data_q[0]), .push_i(block_write_i), .word_i(block_i),
      .pop_i(reads && address_q == FIFO_DATA && fifo_count != 10'd0), .data_o(fifo_data), .count_o(fifo_count),
      .overflow_o(fifo_overflow)
  );

  always @(posedge clk_i) begin
    {bus_done_o, answers_q, acts_q} <= {answers_q, acts_q, bus_valid_i && bus_ready_o};
    if (bus_valid_i && bus_ready_o) {write_q, address_q, data_q} <= {bus_write_i, bus_address_i[15:1], 1'b0, bus_data_i};
    if (status_write_i) status[status_index_i] <= status_data_i;

    if (acts_q) begin
      bus_refused_o <= refuses;
      status_q <= status[address_q[8:2]];
      pops_q <= address_q == FIFO_DATA && fifo_count != 10'd0;
      case (address_q)
        VERSION: other_q <= 16'h0160;
        COMMAND: other_q <= doorbell_o ? SET_STATE : {12'd0, result_q};
        ERRORS: other_q <= {10'd0, errors_q};
        FRAMES: other_q <= frames_q;
        GPIO: other_q <= {11'd0, gpio_i};
        FIFO_STATE: other_q <= {fifo_overflow, 5'd0, fifo_count};
        PARAMETER: other_q <= parameter_q;
        default: other_q <= 16'd0;
      endcase
    end
    if (answers_q) begin
      bus_data_o <= is_setting ? setting : pops_q ? fifo_data : !is_status ? other_q :
                    address_q[1] ? status_q[15:0] : {2'd0, status_q[29:16]};
    end

    restart_o <= writes[0] && address_q == RESTART && data_q[0];
    errors_q <= (writes[0] && address_q == ERRORS ? errors_q & ~data_q[5:0] : errors_q) | errors_i;
    if (frame_ends_i) frames_q <= frames_q + 16'd1;
    if (frame_starts_i) trigger_o <= 1'b0;
    if (writes[1] && address_q == PARAMETER) parameter_q[15:8] <= data_q[15:8];
    if (writes[0] && address_q == PARAMETER) parameter_q[7:0] <= data_q[7:0];

    // A command runs when its low byte is written.
    if (writes[1] && address_q == COMMAND && !doorbell_o) command_high_q <= data_q[15:8];
    if (writes[0] && address_q == COMMAND && !doorbell_o && command[15]) begin
      result_q <= SUCCESS;
      if (command == GET_STATE) parameter_q <= {state, 8'd0};
      else if (command == TRIGGER) trigger_o <= 1'b1;
      else if (command != SET_STATE) result_q <= UNSUPPORTED;
      else if (parameter_q[15:8] == ENTER_STANDBY) standby_o <= 1'b1;
      else if (parameter_q[15:8] == LEAVE_STANDBY) standby_o <= 1'b0;
      else if (parameter_q[15:8] != CHANGE_CONFIG) result_q <= INVALID;
      else if (state == STANDBY) result_q <= BUSY;
      else doorbell_o <= 1'b1;
    end
    if (applied_i && doorbell_o) {doorbell_o, result_q} <= {1'b0, valid_i ? SUCCESS : INVALID};

    if (rst) {parameter_q, command_high_q, result_q, errors_q, frames_q, doorbell_o, standby_o, trigger_o} <= 0;
    if (rst_i) {acts_q, answers_q, bus_done_o, restart_o} <= 0;
  end
endmodule
