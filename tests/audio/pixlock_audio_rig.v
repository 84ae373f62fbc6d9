// pixlock_audio alone, with the taps that the whole chip's harness uses.
module pixlock_audio_rig (
    input wire clk_i,
    input wire rst_i,

    input  wire [7:0] reg_addr_i,
    input  wire [7:0] reg_wdata_i,
    input  wire       reg_write_i,
    input  wire       reg_fetch_i,
    input  wire       reg_taken_i,
    output wire [7:0] reg_rdata_o,

    input wire        mic_valid_i,
    input wire [15:0] mic_i,
    input wire        ring_ready_i,
    input wire        ring_pop_i,

`include "ports/chip/port.vh"
);
  /* verilator lint_off PINMISSING */  // the taps reach the other outputs
  if (1) begin : chip
    if (1) begin : with_audio
      pixlock_audio audio (
          .clk_i, .rst_i, .reg_addr_i, .reg_wdata_i, .reg_write_i, .reg_fetch_i, .reg_taken_i,
          .reg_rdata_o, .mic_valid_i, .mic_i, .ring_ready_i, .ring_pop_i
      );
    end
  end

`include "ports/chip/audio.vh"
endmodule
