#include "harness/agents/host/exercise.hpp"

#include <array>
#include <string>
#include <vector>

#include "cmodel/peripherals/control_bus.hpp"
#include "cmodel/registers.hpp"
#include "harness/capi/pixlock/registers.h"

namespace pixlock {
namespace {

class Exercise {
 public:
  Exercise(Host& host, std::uint64_t seed) : host_(host), random_(seed, 0x9E21) {}

  std::optional<check::Mismatch> run(SensorSlave& sensor, SensorSlave& second) {
    stir_analog_parts();
    loop_gpio_back();
    choose_bus();
    SensorSlave& slave = bus_.second_port() ? second : sensor;
    suit(slave.settings());
    if (random_.percent(20)) call_nobody(slave.settings());
    write_and_read_back(slave);
    host_.write(reg::i2c_ctl_2, 0);
    return fault_;
  }

 private:
  void expect(const std::string& item, int expected, int actual) {
    if (expected == actual || fault_) return;
    fault_ = {"peripherals",  check::Fault::wrong,  0,
              {.item = item}, check::hex(expected), check::hex(actual)};
  }

  void stir_analog_parts() {
    for (int i = 0; i < 3; ++i) {
      const std::uint8_t address = random_.between(0, reg::adc_ctrl_dig4);
      if (address != reg::adc_ctrl_dig1) host_.write(address, random_.byte());
    }
    host_.write(reg::led_driver, random_.byte() | (random_.percent(80) ? 0x80 : 0));
    host_.write(reg::led_pwm_ctrl, random_.pick<int>({random_.byte() >> 3, random_.byte()}));
    host_.write(reg::led_on_delay, random_.pick<int>({0, 1, 1, random_.byte()}));
    host_.read(random_.between(0, 14), 2);
    host_.read(reg::phcell_out_0, 2);
  }

  // Pins 2 to 0 are the only ones that nothing else can claim.
  void loop_gpio_back() {
    const std::array pins{random_.byte(), random_.byte()};
    host_.write(reg::gpout, pins);
    host_.wait(8 * chip_clock_period);
    const int own = pins[1] & 0x07;
    expect("GPIN, of the pins driven", pins[0] & own, host_.read(reg::gpin, 3)[0] & own);
    host_.write(reg::gpoe, pins[1] & ~0x18);  // the second slave needs a quiet bus
  }

  void choose_bus() {
    bus_.daddr = 2 * random_.between(0x08, 0x77);
    bus_.ctl_1 = random_.pick({6, 6, random_.between(0, 17)});
    bus_.ctl_2 = random_.byte();
    if (bus_.second_port()) bus_.ctl_2 |= PIXLOCK__I2C_CTL_2__I2C_PCS_bm;
    bus_.ctl_3 = random_.byte() & (bus_.sccb() ? 0x40 : 0xC0);
    host_.write(reg::i2c_ctl_1, std::array{bus_.ctl_1, bus_.ctl_2, bus_.ctl_3});
    if (random_.percent(30)) {
      host_.write(reg::i2c_daddr, PIXLOCK__I2C_DADDR__PWDN_MODE_bm);
    }
    host_.write(reg::i2c_daddr, bus_.daddr);
  }

  void suit(SensorSlaveSettings& slave) {
    slave = {.address = bus_.daddr,
             .address_bytes = bus_.address_bytes(),
             .data_bytes = bus_.data_bytes(),
             .sccb = bus_.sccb(),
             .stretch_clocks = bus_.stretching() ? random_.between(0, 90) : 0};
  }

  void call_nobody(SensorSlaveSettings& slave) {
    slave.address ^= 2;
    queue_write(0);
    expect("I2C_RACK with no slave", bus_.sccb(), acknowledged());
    slave.address ^= 2;
  }

  void write_and_read_back(SensorSlave& slave) {
    const int mask = (1 << 8 * bus_.address_bytes()) - 1;
    const int base = random_.pick({0xFFFE, 0x00FE, random_.between(0, 0xFFFF)});
    std::vector<int> values(mask == 0 ? 1 : random_.between(1, 4));
    // Held back, the writes fill the queue however slow the host is; and a fifth must be dropped.
    const bool holds = random_.percent(30);
    if (holds) host_.write(reg::i2c_daddr, bus_.daddr | 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (i == 0 || !bus_.incrementing()) point_at(base + i);
      values[i] = random_.between(0, (1 << 8 * bus_.data_bytes()) - 1);
      queue_write(values[i]);
    }
    if (holds && values.size() == 4) queue_write(0);
    if (holds) host_.write(reg::i2c_daddr, bus_.daddr);
    expect("I2C_RACK after writes", 1, acknowledged());
    for (std::size_t i = 0; i < values.size(); ++i) {
      expect("a register of the slave", values[i], slave.registers()[(base + i) & mask]);
    }

    // A read that sends no sub-address goes on from where the slave stands.
    const bool goes_on = !bus_.addressed_reads() && mask != 0;
    if (goes_on) slave.registers()[(base + values.size()) & mask] = values[0];
    point_at(base);
    host_.write(reg::i2c_ctl_3, bus_.ctl_3 | PIXLOCK__I2C_CTL_3__I2C_READ_WRN_bm);
    expect("I2C_RACK after a read", 1, acknowledged());
    const std::vector<std::uint8_t> data = host_.read(reg::i2c_lo_data, 2);
    expect("data read from the slave", values[0],
           bus_.data_bytes() == 2 ? data[0] << 8 | data[1] : data[0]);
    host_.write(reg::i2c_ctl_3, bus_.ctl_3);
  }

  void point_at(int address) {
    host_.write(reg::i2c_lo_addr, std::array{std::uint8_t(address), std::uint8_t(address >> 8)});
  }

  void queue_write(int value) {
    const int first = bus_.data_bytes() == 2 ? value >> 8 : value;
    host_.write(reg::i2c_lo_data, std::array{std::uint8_t(first), std::uint8_t(value)});
  }

  bool acknowledged() {
    for (int polls = 0; polls < 1000; ++polls) {
      const int status = host_.read(reg::i2c_ctl_3);
      if ((status & PIXLOCK__I2C_CTL_3__XFER_IN_PROG_bm) == 0) {
        return (status & PIXLOCK__I2C_CTL_3__I2C_RACK_bm) != 0;
      }
      host_.wait(random_.between(5'000, 20'000) * nanosecond);
    }
    expect("XFER_IN_PROG, after 5 ms", 0, 1);
    return false;
  }

  Host& host_;
  Random random_;
  model::ControlSettings bus_;
  std::optional<check::Mismatch> fault_;
};

}  // namespace

std::optional<check::Mismatch> exercise_peripherals(Host& host, SensorSlave& sensor,
                                                    SensorSlave& second, std::uint64_t seed) {
  return Exercise(host, seed).run(sensor, second);
}

}  // namespace pixlock
