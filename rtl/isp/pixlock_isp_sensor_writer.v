// Writes the exposure time and the gain to the sensor over I2C, whenever the loop has run. After a
// Change-Config it first writes the flip and the start value. A sensor that does not answer is passed over.
//
// Timing: 47 periods of SCL for each write.
// Reset: lets go of the bus.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_sensor_writer (
    input  wire        clk_i,
    input  wire        rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire        learnt_i,
    input  wire        configures_i,  // with learnt_i
    input  wire [15:0] time_i,
    input  wire [ 9:0] gain_i,
    output reg         setting_up_o,
    input  wire        scl_i,
    input  wire        sda_i,
    output wire        scl_o,
    output wire        sda_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  reg [3:0] due_q;  // {gain, time, start, flip}
  reg [31:0] write_q;
  reg [7:0] period_q;
  reg [6:0] device_q;
  reg starts_q;
  wire busy, wants_data;

  pixlock_control_engine engine (
      .clk_i(clk_i), .rst_i(rst_i), .period_i(period_q), .device_i(device_q), .address_bytes_i(2'd2),
      .wide_i(1'b1), .sccb_i(1'b0), .stretch_i(1'b1), .addressed_i(1'b0), .start_i(starts_q), .read_i(1'b0),
      .wants_data_o(wants_data), .word_i(wants_data ? write_q[15:0] : write_q[31:16]), .busy_o(busy),
      .done_o(), .refused_o(), .rdata_o(), .scl_i(scl_i), .sda_i(sda_i), .scl_o(scl_o), .sda_o(sda_o),
      .select_o()
  );

  always @(posedge clk_i) begin
    starts_q <= 1'b0;
    if (!busy && !starts_q && due_q == 4'd0) setting_up_o <= 1'b0;
    if (!busy && !starts_q && due_q != 4'd0) begin
      {starts_q, due_q} <= {1'b1, due_q & (due_q - 4'd1)};
      {period_q, device_q} <= {live_i[8*'hCA72+:8], live_i[8*'hCA70+1+:7]};
      if (due_q[0]) write_q <= {live_i[8*'hCA78+:16], live_i[8*'hC846+1], 15'd0};
      else if (due_q[1]) write_q <= {live_i[8*'hCA7A+:16], live_i[8*'hCA7C+:16]};
      else if (due_q[2]) write_q <= {live_i[8*'hCA74+:16], time_i};
      else write_q <= {live_i[8*'hCA76+:16], 6'd0, gain_i};
    end
    if (learnt_i) due_q[3:2] <= 2'b11;
    if (learnt_i && configures_i) {due_q[1:0], setting_up_o} <= 3'b111;
    if (rst_i) {due_q, starts_q, setting_up_o} <= 0;
  end
endmodule
