// The I2C slave, to 1 MHz (Fast-mode Plus), at one of two addresses. It never stretches the clock.
// The first byte written is the register address; a read goes on from the address as it stands.
//
// Timing: the pins come synchronized. A level counts after three equal samples, which hides spikes
// of 50 ns. SDA follows a falling SCL within 300 ns. A byte counts as read after its first bit.
// Reset: whenever enable_i is low.
/* verilator lint_off TIMESCALEMOD */
module pixlock_host_i2c #(
    parameter [6:0] DEVICE_ADDRESS    = 7'h44,
    parameter [6:0] ALTERNATE_ADDRESS = 7'h46
) (
    input wire clk_i,
    input wire enable_i,

    input  wire scl_i,
    input  wire sda_i,
    input  wire alternate_i,
    output reg  sda_low_o,
    output reg  start_o,

    output reg        address_o,
    output reg        write_o,
    output reg        fetch_o,
    output reg        taken_o,
    output reg  [7:0] byte_o,
    input  wire [7:0] rdata_i
);
  localparam [2:0] IDLE = 3'd0, DEVICE = 3'd1, ADDRESS = 3'd2, WRITE = 3'd3, READ = 3'd4;

  reg [2:0] state_q;
  reg [3:0] bits_q;  // rising edges in this byte; the ninth is the acknowledge's
  reg [1:0] scl_history_q, sda_history_q;
  reg scl_q, sda_q;
  // An SDA edge is a START or STOP only if SCL stays high for five more clocks: data may change
  // while a slow SCL edge is still falling.
  reg [4:0] condition_q;

  wire scl_flips = {scl_history_q, scl_i} == {3{!scl_q}};
  wire sda_flips = {sda_history_q, sda_i} == {3{!sda_q}};

  always @(posedge clk_i) begin
    {start_o, address_o, write_o, fetch_o, taken_o} <= 5'd0;
    if (enable_i) begin
      scl_history_q <= {scl_history_q[0], scl_i};
      sda_history_q <= {sda_history_q[0], sda_i};
      if (scl_flips) scl_q <= !scl_q;
      if (sda_flips) sda_q <= !sda_q;
      condition_q <= scl_q ? {condition_q[3:0], sda_flips} : 5'd0;

      if (condition_q[4] && scl_q) begin
        start_o <= !sda_q;
        state_q <= sda_q ? IDLE : DEVICE;
        bits_q  <= 4'd0;
      end else if (state_q != IDLE && scl_flips && !scl_q) begin
        bits_q <= bits_q + 4'd1;
        byte_o <= {byte_o[6:0], sda_flips ? sda_i : sda_q};
        if (bits_q[3] && state_q == READ) fetch_o <= 1'b1;
      end else if (state_q != IDLE && scl_flips) begin
        sda_low_o <= 1'b0;
        if (bits_q == 4'd9) begin
          bits_q <= 4'd0;
          if (state_q == READ && byte_o[0]) state_q <= IDLE;
          else if (state_q == READ) {byte_o, sda_low_o} <= {rdata_i, !rdata_i[7]};
        end else if (state_q == READ) begin
          sda_low_o <= !bits_q[3] && !byte_o[7];
          taken_o   <= bits_q == 4'd1;
        end else if (bits_q[3] && state_q == DEVICE) begin
          if (byte_o[7:1] == (alternate_i ? ALTERNATE_ADDRESS : DEVICE_ADDRESS)) begin
            sda_low_o <= 1'b1;
            state_q   <= byte_o[0] ? READ : ADDRESS;
          end else begin
            state_q <= IDLE;
          end
        end else if (bits_q[3]) begin
          sda_low_o <= 1'b1;
          address_o <= state_q == ADDRESS;
          write_o   <= state_q == WRITE;
          state_q   <= WRITE;
        end
      end
    end else begin
      // Low, so that whatever levels the pins have at first make no START.
      {scl_history_q, sda_history_q, scl_q, sda_q} <= 6'd0;
      {condition_q, sda_low_o, state_q} <= {6'd0, IDLE};
    end
  end
endmodule
