// The host port and the peripherals, with the taps that they have in the chip. The rest of the
// register bus is the test's.
module host_bench (
    input wire clk_i,
    input wire rst_i,

    input wire       hsclk_i,
    input wire       hsimo_i,
    input wire       hsomi_i,
    input wire       hss_i,
    input wire [7:0] rdata_i,

    input wire        frame_end_i,
    input wire        frame_final_i,
    input wire        embedded_i,
    input wire        scl_i,
    input wire        sda_i,
    input wire [ 7:0] gpio_i,
    input wire        aux_valid_i,
    input wire [15:0] aux_i,

`include "ports/chip/port.vh"
);
  wire [7:0] addr, wdata, rdata;
  wire write, fetch, taken;

  /* verilator lint_off PINMISSING */
  if (1) begin : chip
    pixlock_host #(.SETTLE_BITS(8)) host (
        .clk_i, .rst_i, .hsclk_i, .hsimo_i, .hsomi_i, .hss_i,
        .reg_addr_o(addr), .reg_wdata_o(wdata), .reg_rdata_i(rdata | rdata_i),
        .reg_write_o(write), .reg_fetch_o(fetch), .reg_taken_o(taken)
    );
    pixlock_peripherals peripherals (
        .clk_i, .rst_i, .frame_end_i, .frame_final_i, .embedded_i, .gpio_i, .aux_valid_i, .aux_i,
        .s_scl_i(scl_i), .s_sda_i(sda_i),
        .reg_addr_i(addr), .reg_wdata_i(wdata), .reg_rdata_o(rdata),
        .reg_write_i(write), .reg_fetch_i(fetch), .reg_taken_i(taken)
    );
  end

`include "ports/chip/host.vh"
`include "ports/chip/peripherals.vh"
endmodule
