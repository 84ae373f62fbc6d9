#include "harness/capi/pin_log.hpp"

#include <array>
#include <string>

namespace pixlock {
namespace {

constexpr std::array pin_names{"HSCLK", "HSIMO", "HSOMI", "HSS", "S_SCL", "S_SDA"};

std::string stamp(Picoseconds time) { return "#" + std::to_string(time / nanosecond) + "\n"; }

}  // namespace

PinLog::PinLog(const std::filesystem::path& path) : file_(path) {
  std::string header = "$timescale 1ns $end\n$scope module pixlock $end\n";
  for (std::size_t pin = 0; pin < pin_names.size(); ++pin) {
    header += std::string("$var wire 1 ") + char('a' + pin) + " " + pin_names[pin] + " $end\n";
  }
  file_.write(header + "$upscope $end\n$enddefinitions $end\n");
}

void PinLog::sample(Picoseconds time, HostLevels host, BusLevels control) {
  const std::array levels{host.sclk, host.simo, host.somi, host.ss, control.scl, control.sda};
  std::string changes;
  int now = 0;
  for (std::size_t pin = 0; pin < levels.size(); ++pin) {
    now |= int{levels[pin]} << pin;
    if (last_ >= 0 && (last_ >> pin & 1) == int{levels[pin]}) continue;
    changes += {levels[pin] ? '1' : '0', char('a' + pin), '\n'};
  }
  last_ = now;
  if (!changes.empty()) file_.write(stamp(time) + changes);
}

void PinLog::close(Picoseconds time) {
  file_.write(stamp(time + microsecond));
  file_.commit();
}

}  // namespace pixlock
