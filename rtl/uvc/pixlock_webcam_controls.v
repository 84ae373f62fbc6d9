// Stage `controls`: writes the ISP's registers in place of a CPU. After a reset it sets the sensor's size, and then
// each control that the host has set; each time Change-Config follows. In between it passes on the
// user's own writes.
//
// Timing: one write at a time, and none while a Change-Config is pending.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_webcam_controls #(
    parameter SENSOR_WIDTH  = 640,
    parameter SENSOR_HEIGHT = 480,
    parameter LINE_RATE     = 15750
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        control_valid_i,
    input  wire [ 2:0] control_number_i,
    input  wire [15:0] control_value_i,
    input  wire        setup_valid_i,
    output wire        setup_ready_o,
    input  wire [31:0] setup_i,           // {address, value}
    input  wire        configuring_i,
    output reg         bus_valid_o,
    input  wire        bus_ready_i,
    output reg  [31:0] bus_o,
    input  wire        bus_done_i
);
  localparam [3:0] SIZES = 4'd0, CONTROLS = 4'd4, APPLY = 4'd11, IDLE = 4'd13;
  localparam integer LINES = (256 * LINE_RATE + 5000) / 10_000;  // in 100 us, in 256ths

  reg [7:0] brightness_q, contrast_q, saturation_q;
  reg [12:0] temperature_q;
  reg [10:0] time_q;
  reg [3:0] step_q;
  reg auto_balance_q, auto_exposure_q, busy_q;
  reg [6:0] changed_q;

  wire [23:0] lines = time_q * LINES[12:0] + 24'd255;
  wire free = !busy_q && !configuring_i;
  wire [15:0] due = {3'b000, 2'b11, changed_q, 4'b1111};  // by step
  wire [10:0] written = {10'd0, free} << step_q;
  wire unused = &{written[3:0], control_value_i[15:13], lines[7:0]};

  assign setup_ready_o = free && step_q == IDLE && changed_q == 7'd0;

  always @(posedge clk_i) begin
    if (bus_ready_i) bus_valid_o <= 1'b0;
    if (bus_done_i) busy_q <= 1'b0;
    if (free && step_q == IDLE && changed_q != 7'd0) step_q <= CONTROLS;
    if (setup_valid_i && setup_ready_o) {bus_valid_o, busy_q, bus_o} <= {2'b11, setup_i};

    if (free && step_q != IDLE) begin
      {bus_valid_o, busy_q, step_q} <= {{2{due[step_q]}}, step_q + 4'd1};
      case (step_q)
        SIZES: bus_o <= {16'hC800, SENSOR_WIDTH[15:0]};
        SIZES + 1: bus_o <= {16'hC802, SENSOR_HEIGHT[15:0]};
        SIZES + 2: bus_o <= {16'hCA90, SENSOR_WIDTH[15:0]};
        SIZES + 3: bus_o <= {16'hCA92, SENSOR_HEIGHT[15:0]};
        CONTROLS: bus_o <= {16'hC9DA, 6'd0, brightness_q, 2'd0};
        CONTROLS + 1: bus_o <= {16'hC9DC, 8'd0, contrast_q};
        CONTROLS + 2: bus_o <= {16'hC9DE, 8'd0, saturation_q};
        CONTROLS + 3: bus_o <= {16'hCA52, 3'd0, temperature_q};
        CONTROLS + 4: bus_o <= {16'hCA50, auto_balance_q ? 16'd0 : 16'd2};  // auto or manual
        CONTROLS + 5: bus_o <= {16'hCA20, auto_exposure_q ? 16'd0 : 16'd3};  // auto or host
        CONTROLS + 6: bus_o <= {16'hCA2E, lines[23:8]};
        APPLY: bus_o <= {16'hFC00, 16'h2800};
        default: bus_o <= {16'h0040, 16'h8100};
      endcase
    end

    changed_q <= changed_q & ~written[10:4] | {6'd0, control_valid_i} << control_number_i;
    if (control_valid_i) begin
      case (control_number_i)
        3'd0: brightness_q <= control_value_i[7:0];
        3'd1: contrast_q <= control_value_i[7:0];
        3'd2: saturation_q <= control_value_i[7:0];
        3'd3: temperature_q <= control_value_i[12:0];
        3'd4: auto_balance_q <= control_value_i[0];
        3'd5: auto_exposure_q <= control_value_i[1];
        default: time_q <= control_value_i[10:0];
      endcase
    end

    if (rst_i) {step_q, changed_q, busy_q, bus_valid_o} <= {SIZES, 9'd0};
  end
endmodule
