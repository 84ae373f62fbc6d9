// pixlock_encoder in the testbench of exported vectors.
#pragma once

#include <fmt/format.h>

#include "harness/export/vectors.hpp"

namespace pixlock {

constexpr int widest_encoder = 65'488;  // within libjpeg's limit, in whole MCUs

inline Hookup encoder_hookup() {
  const auto module = [](int widest, bool has_420) {
    return fmt::format("pixlock_encoder #(.MAX_WIDTH({}), .WITH_420({:d}))",
                       (widest + 15) / 16 * 16, has_420);
  };
  return {module,
          {".width_i(width)",
           ".height_i(height)",
           ".sampling_i(sampling)",
           ".restart_interval_i(restart_interval)",
           ".table_valid_i(table_valid)",
           ".table_ready_o(table_ready)",
           ".table_addr_i(write_addr)",
           ".table_data_i(table_data)",
           ".s_axis_tvalid(in_valid)",
           ".s_axis_tready(in_ready)",
           ".s_axis_tdata(in[15:0])",
           ".s_axis_tuser(in[43])",
           ".s_axis_tlast(in[42])",
           ".m_axis_tvalid(out_valid)",
           ".m_axis_tready(out_ready)",
           ".m_axis_tdata({out[7:0], out[15:8], out[23:16], out[31:24]})",
           ".m_axis_tkeep(keep)",
           ".m_axis_tlast(out[42])",
           ".busy_o()",
           ".error_o()"},
          "  wire [3:0] keep;\n"
          "  assign out[34:32] = keep == 15 ? 4 : !out[42] ? 0 : keep == 7 ? 3 : keep == 3 ? 2 : "
          "keep == 1;\n"};
}

}  // namespace pixlock
