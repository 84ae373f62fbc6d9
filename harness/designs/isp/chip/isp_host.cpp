#include "harness/designs/isp/chip/isp_host.hpp"

#include <fmt/format.h>

#include "cmodel/isp/register_map.hpp"

namespace pixlock {

void IspHost::fail(const std::string& item, const std::string& expected,
                   const std::string& actual) const {
  board_.checks().registers().fail(check::Fault::wrong, board_.cycle(), item, expected, actual);
}

void IspHost::write(int address, int value) {
  send(address, value);
  const check::IspAccess& low = board_.checks().registers().last_access();
  if (low.address == address && low.strobes % 2 == 1 && low.data % 256 == value % 256) return;
  fail("a write over I2C", fmt::format("{:04X} at {:04X}", value, address),
       fmt::format("..{:02X} at {:04X}", low.data % 256, low.address));
}

int IspHost::read(int address) {
  const int value = fetch(address);
  const check::IspAccess& inside = board_.checks().registers().last_access();
  if (inside.address == address && inside.strobes == 0 && inside.data == value) return value;
  fail("a read over I2C", fmt::format("{:04X} from {:04X}", inside.data, address),
       fmt::format("{:04X} from {:04X}", value, inside.address));
}

int IspHost::result() {
  constexpr check::Cycle longest_frame = 10'000'000;
  for (const check::Cycle start = board_.cycle(); board_.cycle() < start + longest_frame;) {
    if (const int value = read(isp::address::system_command); (value & isp::command::doorbell) == 0)
      return value;
  }
  fail("the doorbell", "that it clears", "it stays");
}

void IspHost::set_up(const IspSetup& setup) {
  for (const std::vector<RegisterWrite>& list : writes_for(setup, board_.checks().settings())) {
    for (const auto [address, value] : list) write(address, value);
    if (const int outcome = result(); outcome != isp::command::success)
      fail("the result of Change-Config", "0", std::to_string(outcome));
  }
  for (const isp::Field& field : isp::fields) {
    const int wanted = field.of(setup.settings), got = field.of(board_.checks().settings());
    if (field.is_setting() && got != wanted)
      fail(std::string(field.key), std::to_string(wanted), std::to_string(got));
  }
}

void IspI2cHost::put(int byte) {
  if (!master_.send(byte)) fail("the acknowledge of an I2C byte", "low", "high");
}

void IspI2cHost::begin(int address) {
  master_.start();
  for (const int byte : {device_, address >> 8, address % 256}) put(byte);
}

void IspI2cHost::write_bytes(int address, const model::Bytes& bytes) {
  begin(address);
  for (const std::uint8_t byte : bytes) put(byte);
  master_.stop();
}

model::Bytes IspI2cHost::read_bytes(std::optional<int> address, int count) {
  if (address) begin(*address);
  master_.start();
  put(device_ | 1);
  model::Bytes bytes(count);
  for (int i = 0; i < count; ++i) bytes[i] = master_.receive(i + 1 < count);
  master_.stop();
  return bytes;
}

int IspI2cHost::fetch(int address) {
  const model::Bytes bytes = read_bytes(address, 2);
  return bytes[0] << 8 | bytes[1];
}

NextSensorFrame frames_of(Shoot& shoot) {
  return [&shoot](const SensorControls& controls) -> SensorFrame {
    if (!shoot.has_next()) return {};
    const int number = shoot.number();
    isp::RawStream stream = shoot.next(controls, shoot.next_fault());
    // The pins have 12 bits, and LV ends every line.
    for (std::uint16_t& sample : stream.samples) sample &= 0xFFF0;
    if (stream.line_ends.empty() || stream.line_ends.back() != stream.samples.size())
      stream.line_ends.push_back(stream.samples.size());
    return {number, std::make_shared<const isp::RawStream>(std::move(stream))};
  };
}

IspBoardSettings board_for(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                           const sim::RtlSettings& rtl, Findings& found) {
  const auto on_frame = [&](const check::IspInputFrame& frame) {
    shoot.saw(*frame.trace);
    log.add(frame.number, frame.trace);
    ++found.frames;
  };
  return {.rtl = rtl,
          .pixel_clock_percent = scenario.pixel_clock_percent,
          .next_frame = frames_of(shoot),
          .on_frame = on_frame};
}

void prefer_for_pins(isp::Settings& settings) {
  settings.port.blanking = 32;
  settings.sensor_bus.phase_clocks = 7;  // 1 MHz
}

void require_for_pins(const isp::Settings& settings) {
  const auto& bus = settings.sensor_bus;
  const auto& usual = isp::Settings{}.sensor_bus;
  if (bus.device != usual.device || bus.start_register != usual.start_register ||
      bus.start_value == 0) {
    throw InputError(
        "the simulated sensor starts only with the reset values of sensor_bus.device and "
        "sensor_bus.start_register");
  }
}

}  // namespace pixlock
