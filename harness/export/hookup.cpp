#include <fmt/format.h>

#include <bit>

#include "harness/export/vectors.hpp"

namespace pixlock {

Hookup stage_hookup(const sim::StagePorts& ports) {
  Hookup hookup{[ports](int, bool) { return ports.module; }};
  const auto connect = [&](const std::string& port, const std::string& signal) {
    hookup.connections.push_back(fmt::format(".{}({})", port, signal));
  };
  const auto connect_stream = [&](const sim::StreamPorts& stream, const std::string& side) {
    if (stream.fields.empty()) return;
    connect(stream.valid, side + "_valid");
    if (stream.has_ready) connect(stream.ready, side + "_ready");
    for (const auto& [name, port, slice] : stream.fields) {
      const std::string top = slice.bits == 1 ? "" : fmt::format("{}:", slice.low + slice.bits - 1);
      connect(port, name == "error" ? ""
                    : side == "ref" ? "ref_data"
                                    : fmt::format("{}[{}{}]", side, top, slice.low));
    }
  };
  for (const sim::FramePort& port : ports.frame_ports) connect(port.port, port.verilog);
  for (const sim::SettingPort& port : ports.settings) {
    hookup.declarations +=
        fmt::format("  wire [{}:0] {}_setting;\n",
                    std::bit_width(unsigned(port.high - std::min(port.low, 0))) - 1, port.name);
    connect(port.name + "_i", port.name + "_setting");
  }
  connect_stream(ports.reference, "ref");
  if (ports.reads_table) {
    connect("table_read_o", "table_read");
    connect("table_addr_o", "table_addr");
    connect("table_data_i", "table_data");
  }
  connect_stream(ports.in, "in");
  connect_stream(ports.out, "out");
  if (!ports.in.has_ready) hookup.declarations += "  assign in_ready = 1;\n";
  return hookup;
}

}  // namespace pixlock
