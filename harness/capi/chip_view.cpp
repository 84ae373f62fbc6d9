#include "harness/capi/chip_view.hpp"

namespace pixlock {

bool ChipView::clock(const check::ChipTaps& taps) {
  using check::SensorTap;
  const model::Port port_before = port();
  transaction_starts_ = taps.peripherals.pins.busy() && !peripherals_.busy();
  bus_ = taps.bus;
  control_ = taps.control;
  ram_ = taps.ram;
  sensor_ = taps.sensor.stages;
  host_ = taps.host;
  peripherals_ = taps.peripherals.pins;

  frame_offered_ = sensor_.frame_start() && capturing() && !frame_open_;
  if ((sensor_.control() & (SensorTap::cut | SensorTap::end)) != 0) frame_open_ = false;
  if ((sensor_.control() & SensorTap::start) != 0 && sensor_.admit()) frame_open_ = true;

  if (asleep()) {
    frame_open_ = false;
    settings_ = {};
    written_ = {};
  } else if (bus_.write()) {
    settings_.write(bus_.address(), bus_.written());
    written_[bus_.address()] = bus_.written();
  }
  return bus_.activity() != 0 || frame_offered_ || frame_cut() || buffer_fills() ||
         buffer_empties() || block_starts() || block_dropped() || transaction_starts_ ||
         transaction_ends() || port() != port_before;
}

}  // namespace pixlock
