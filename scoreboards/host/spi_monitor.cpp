#include "scoreboards/core/coverage.hpp"
#include "scoreboards/host/monitors.hpp"

namespace pixlock::check {
namespace {

CoverGroup spi_cover("host_spi", {"write", "read", "burst_write", "burst_read"});

}  // namespace

void SpiMonitor::select() {
  armed_ = clocked_;
  edges_ = 0;
}

void SpiMonitor::rising(Cycle cycle, bool simo, HostTap tap, AccessScoreboard& bus) {
  incoming_ = incoming_ << 1 | int{simo};
  if (++edges_ == 1) reading_ = !simo;
  if (edges_ == 3) clocked_ = true;
  bus.require(cycle, "whether the chip drives HSOMI", sending(), drives_somi(tap));
  if (!armed_) return;

  if (edges_ == address_bits) bus.point_at(incoming_);
  if (edges_ <= header_bits) return;
  if (edges_ == header_bits + 8) spi_cover.hit(reading_ ? 1 : 0);
  if (edges_ == header_bits + 16) spi_cover.hit(reading_ ? 3 : 2);
  if (!reading_) {
    if (edges_ % 8 == 0) bus.expect_write(cycle, incoming_);
    return;
  }
  if (edges_ % 8 == 1) {
    outgoing_ = bus.outgoing(cycle);
    bus.expect_taken(cycle);
  } else {
    outgoing_ <<= 1;
  }
  check_data(cycle, tap, bus);
}

void SpiMonitor::falling(Cycle cycle, HostTap tap, const AccessScoreboard& bus) const {
  if (sending()) check_data(cycle, tap, bus);
}

void SpiMonitor::check_data(Cycle cycle, HostTap tap, const AccessScoreboard& bus) const {
  bus.require(cycle, "SPI data bit on HSOMI", (outgoing_ & 0x80) != 0, tap.somi());
}

}  // namespace pixlock::check
