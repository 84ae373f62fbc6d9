#include "harness/agents/host/settings.hpp"

#include <string>

#include "harness/base/error.hpp"

namespace pixlock {

void validate(const HostSettings& settings) {
  require_between("the host's spi_hz", settings.spi_hz, 1'000'000, 27'000'000);
  if (settings.spi_mode != 0 && settings.spi_mode != 3) {
    throw InputError("the host's spi_mode is " + std::to_string(settings.spi_mode) +
                     ", but the chip has only modes 0 and 3");
  }
  require_between("the host's spi_release_ns", settings.spi_release_ns, 74, 1'000'000);
  require_between("the host's i2c_hz", settings.i2c_hz, 10'000, 1'000'000);
  require_between("the host's uart_baud", settings.uart_baud, 990'000, 1'040'000);
  require_between("the host's pause_percent", settings.pause_percent, 0, 100);
  require_between("the host's longest_pause_ns", settings.longest_pause_ns, 0, 1'000'000);
  require_between("the host's longest_burst", settings.longest_burst, 0, 1'000'000);
}

HostSettings random_host_settings(HostPort port, Random& random) {
  HostSettings settings;
  settings.port = port;
  settings.spi_hz = random.pick({27'000'000, random.between(26'000'000, 27'000'000),
                                 random.between(8'000'000, 27'000'000), 13'500'000,
                                 random.pick({1'000'000, random.between(1'000'000, 8'000'000)})});
  settings.spi_mode = random.pick({0, 3});
  settings.spi_release_ns = random.pick({74, random.between(74, 500)});
  settings.i2c_hz = random.pick({1'000'000, 1'000'000, random.between(400'000, 1'000'000)});
  settings.i2c_alternate = random.percent(50);
  settings.uart_baud = random.pick({990'000, 1'040'000, random.between(990'000, 1'040'000)});
  settings.uart_flow_control = random.percent(50);
  settings.pause_percent = random.pick({0, 0, 5, 40});
  settings.longest_pause_ns = port == HostPort::spi ? random.pick({60, 1000}) : 15'000;
  settings.longest_burst = random.pick({0, 0, 9, 100});
  return settings;
}

}  // namespace pixlock
