// pixlock_sensor by itself, under the name that it has in the chip, so that the same taps serve.
module sensor_bench (
    input wire       clk_i,
    input wire       rst_i,
    input wire       spclk_i,
    input wire [7:0] sdata_i,
    input wire       shref_i,
    input wire       svref_i,
    input wire       has_room_i,

    input  wire [7:0] reg_addr_i,
    input  wire [7:0] reg_wdata_i,
    input  wire       reg_write_i,
    input  wire       reg_fetch_i,
    output wire [7:0] reg_rdata_o,

`include "ports/chip/port.vh"
);
  /* verilator lint_off PINMISSING */
  if (1) begin : chip
    wire size_ok;
    pixlock_sensor sensor (
        .clk_i, .rst_i, .spclk_i, .sdata_i, .shref_i, .svref_i, .reg_addr_i, .reg_wdata_i,
        .reg_write_i, .reg_fetch_i, .reg_rdata_o,
        .size_ok_o(size_ok), .admit_i(size_ok && has_room_i)
    );
  end

`include "ports/chip/sensor.vh"
endmodule
