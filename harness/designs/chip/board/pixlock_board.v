// The chip as the harness simulates it, with the taps that ports/chip.py describes.
`ifndef PIXLOCK_BUFFER_KB
`define PIXLOCK_BUFFER_KB 256
`endif

module pixlock_board (
    input  wire        clk_i,
    input  wire        spclk_i,
    input  wire [ 7:0] sdata_i,
    input  wire        shref_i,
    input  wire        svref_i,
    input  wire        hsclk_i,
    input  wire        hsimo_i,
    input  wire        hsomi_i,
    input  wire        hss_i,
    input  wire        pd_ni,
    input  wire        pd_ram_ni,
    input  wire        s_scl_i,
    input  wire        s_sda_i,
    input  wire [ 7:0] gpio_i,
    input  wire        mic_valid_i,
    input  wire [15:0] mic_i,
    input  wire        aux_valid_i,
    input  wire [15:0] aux_i,
    input  wire        skip_settling_i,
    output wire [15:0] buffer_kb_o,
    output wire        with_decoder_o,
`include "ports/chip/port.vh"
);
  /* verilator coverage_off */
`ifdef PIXLOCK_WITHOUT_DIFFERENCE
  localparam WITH_DECODER = 0;
`else
  localparam WITH_DECODER = 1;
`endif
  assign {buffer_kb_o, with_decoder_o} = {16'(`PIXLOCK_BUFFER_KB), 1'(WITH_DECODER)};

  wire [2:0] host_level, host_enable;
  wire [2:0] host_low = host_enable & ~host_level;
  wire scl_low, sda_low, led, ram_power;
  wire [7:0] gpio, gpio_enable;

  /* verilator lint_off PINMISSING */
  pixlock_chip #(
      .BUFFER_KB   (`PIXLOCK_BUFFER_KB),
      .WITH_DECODER(WITH_DECODER)
  ) chip (
      .clk_i, .pd_ni, .pd_ram_ni, .spclk_i, .sdata_i, .shref_i, .svref_i, .hsclk_i, .hsimo_i,
      .hsomi_i, .hss_i, .s_scl_i, .s_sda_i, .gpio_i, .mic_valid_i, .mic_i, .aux_valid_i, .aux_i,
      .hsclk_o(host_level[0]), .hsclk_oe_o(host_enable[0]),
      .hsimo_o(host_level[1]), .hsimo_oe_o(host_enable[1]),
      .hsomi_o(host_level[2]), .hsomi_oe_o(host_enable[2]),
      .s_scl_low_o(scl_low), .s_sda_low_o(sda_low), .ram_power_o(ram_power),
      .gpio_o(gpio), .gpio_oe_o(gpio_enable), .led_o(led)
  );

  // Without power the memory decays, a qword a clock. Then nothing moves, so sleep can be skipped.
  localparam DECAY_BITS = `PIXLOCK_BUFFER_KB == 256 ? 15 : 14;
  reg [DECAY_BITS:0] decay_q = 0;
  always @(posedge clk_i) begin
    if (ram_power) begin
      decay_q <= 0;
    end else if (!decay_q[DECAY_BITS]) begin
      chip.buffer.ram.memory[decay_q[DECAY_BITS-1:0]] <= 64'h9E3779B97F4A7C15 * (64'(decay_q) + 64'd1);
      decay_q <= decay_q + 1'b1;
    end
  end

  // A short run may skip all but the last 256 clocks of the host port's settling time.
  always @(posedge hsclk_i) if (skip_settling_i) chip.host.detect.timer_q[13:8] <= 6'h3F;

  wire in_valid_i = chip.sample_valid, in_ready_o = chip.codec.blocks.in_ready_o;
  wire [7:0] in_data_i = chip.sample;
`include "ports/chip/all.vh"
endmodule
