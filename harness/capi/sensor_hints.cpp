#include "harness/capi/sensor_hints.hpp"

#include <fmt/format.h>

namespace pixlock {

model::ControlSettings SensorHints::settings() const {
  return {.daddr = chip_.written(reg::i2c_daddr),
          .ctl_2 = chip_.written(reg::i2c_ctl_2),
          .ctl_3 = chip_.written(reg::i2c_ctl_3)};
}

const SensorSlaveSettings& SensorHints::device() const {
  return (settings().second_port() ? board_.second_slave() : board_.sensor_slave()).settings();
}

void SensorHints::clock() {
  if (chip_.asleep()) {
    queued_ = 0;
    return;
  }
  if (chip_.transaction_starts()) {
    writing_ = queued_ > 0;  // writes go before a read
    if (writing_) judge_write();
  }
  if (chip_.transaction_ends() && writing_) --queued_;
  const bool wide = settings().data_bytes() == 2;
  if (chip_.writes(wide ? reg::i2c_hi_data : reg::i2c_lo_data)) queue_write();
  if (chip_.frame_offered() && !followed_) judge_size();
}

void SensorHints::queue_write() {
  constexpr int queue_length = 4;
  if (settings().powered_down() && settings().daddr == device().address >> 1) {
    hints_.say(fmt::format(
        "A sensor write is never sent or acknowledged. I2C_DADDR (0xA9) holds the 7-bit address "
        "0x{:02X}, whose low bit is PWDN_MODE there: write the 8-bit form, 0x{:02X}.",
        settings().daddr, device().address));
  } else if (queued_ == queue_length) {
    hints_.say(
        "A sensor write is dropped, as four are queued already: wait for SI_CFG_FIFO_CNT or "
        "XFER_IN_PROG in I2C_CTL_3 (0xB0) to fall.");
  }
  if (queued_ < queue_length) ++queued_;
}

void SensorHints::judge_write() {
  const model::ControlSettings master = settings();
  if (!master.second_port() && master.device() == neighbour_) return;
  const SensorSlaveSettings& slave = device();
  // Firmware may send a sub-address as data, or a sub-address alone before a read.
  const bool by_hand = master.address_bytes() == 0 &&
                       (chip_.written(reg::i2c_lo_addr) == 0 || master.data_bytes() == 2);
  if (master.second_port() && !master.second_pins()) {
    hints_.say(
        "A sensor write is not acknowledged. I2C_2_EN sends it to the second port, which has no "
        "pins: set I2C_PCS (bit 3 of 0xAF).");
  } else if (master.device() != slave.address >> 1) {
    hints_.say(fmt::format(
        "A sensor write to 0x{:02X} is not acknowledged. The device on bus {} is at 0x{:02X}, in "
        "the 8-bit form: write that to I2C_DADDR (0xA9), or move it with pixlock_sensor().",
        master.daddr, int{master.second_port()}, slave.address));
  } else if (master.address_bytes() != slave.address_bytes && slave.address_bytes > 0 && !by_hand) {
    hints_.say(fmt::format(
        "A sensor write misses its register. The sub-address has {} bytes, and the device takes "
        "{}: set I2C_SADDR_LEN (bits 7:6 of 0xAF), or describe the device with pixlock_sensor().",
        master.address_bytes(), slave.address_bytes));
  }
}

// A window at the corner of a larger camera is a crop, unless the sensor was asked to shrink.
void SensorHints::judge_size() {
  const CameraProfile* camera = camera_.fitted();
  if (camera == nullptr || camera->name != "omnivision") return;
  constexpr int com3 = 0x0C, scaling = 0x0C, com7 = 0x12, cif = 0x20, qvga = 0x10, qcif = 0x08;
  const SensorSlave& sensor = board_.sensor_slave();
  const int format = sensor.read(com7);
  const bool scaled = (sensor.read(com3) & scaling) != 0;
  const int asked = format & cif ? 352 : format & qvga ? 320 : format & qcif ? 176 : 0;
  const model::Format window = chip_.settings().window_format();
  const bool too_wide = asked != 0 ? camera->width > asked : scaled && camera->width >= 640;
  if (!too_wide || window.width >= camera->width) return;
  hints_.say(fmt::format(
      "The firmware has asked the sensor for a smaller picture (its register 0x{:02X}), but the "
      "camera still sends {}x{}, so the window of {}x{} holds only a part of the scene. Give the "
      "size to pixlock_camera(), or follow it with pixlock_on_sensor_write().",
      asked != 0 ? com7 : com3, camera->width, camera->height, window.width, window.height));
}

}  // namespace pixlock
