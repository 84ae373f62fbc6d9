// The five links of pixlock_coder, for CoderChecks. The layout is in scoreboards/core/payload.hpp.
// A wrapper whose coder is elsewhere defines PIXLOCK_CODER first.
`ifndef PIXLOCK_CODER
`define PIXLOCK_CODER chip.codec.coder
`endif

assign taps_o[CODER + 0] = {
  `PIXLOCK_CODER.dct.in_valid_i, `PIXLOCK_CODER.dct.in_ready_o, 19'd0,
  `PIXLOCK_CODER.dct.in_last_i, `PIXLOCK_CODER.dct.in_comp_i, 32'd0,
  `PIXLOCK_CODER.dct.in_data_i
};
assign taps_o[CODER + 1] = {
  `PIXLOCK_CODER.dct.out_valid_o, `PIXLOCK_CODER.dct.out_ready_i, 19'd0,
  `PIXLOCK_CODER.dct.out_last_o, `PIXLOCK_CODER.dct.out_comp_o, 25'd0,
  `PIXLOCK_CODER.dct.out_data_o
};
assign taps_o[CODER + 2] = {
  `PIXLOCK_CODER.quant.out_valid_o, `PIXLOCK_CODER.quant.out_ready_i, 19'd0,
  `PIXLOCK_CODER.quant.out_last_o, `PIXLOCK_CODER.quant.out_comp_o, 28'd0,
  `PIXLOCK_CODER.quant.out_data_o
};
assign taps_o[CODER + 3] = {
  `PIXLOCK_CODER.huffman.out_valid_o, `PIXLOCK_CODER.huffman.out_ready_i, 18'd0,
  `PIXLOCK_CODER.huffman.out_restart_o, `PIXLOCK_CODER.huffman.out_last_o, 5'd0,
  `PIXLOCK_CODER.huffman.out_length_o, 6'd0, `PIXLOCK_CODER.huffman.out_data_o
};
assign taps_o[CODER + 4] = {
  `PIXLOCK_CODER.packer.out_valid_o, `PIXLOCK_CODER.packer.out_ready_i, 19'd0,
  `PIXLOCK_CODER.packer.out_last_o, 7'd0,
  `PIXLOCK_CODER.packer.out_count_o, `PIXLOCK_CODER.packer.out_data_o
};
