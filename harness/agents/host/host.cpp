#include "harness/agents/host/host.hpp"

#include <algorithm>

#include "cmodel/host/protocol.hpp"

namespace pixlock {
namespace {

constexpr Picoseconds uart_patience = 100 * microsecond;

std::uint8_t address_after(std::uint8_t address, std::size_t bytes, bool writing) {
  for (; bytes > 0; --bytes) address = model::next_address(address, writing);
  return address;
}

}  // namespace

Host::Host(HostWires& wires, const HostSettings& settings, std::uint64_t seed)
    : wires_(wires),
      settings_(settings),
      random_(seed, 0x4057),
      spi_(wires, settings, random_.next()),
      i2c_(wires, settings, random_.next()),
      uart_(wires, settings, random_.next()) {
  validate(settings);
  if (settings.port == HostPort::spi) spi_.park();
  if (settings.port == HostPort::i2c) i2c_.park();
  if (settings.port == HostPort::uart) uart_.park();
}

void Host::connect(Picoseconds settling) {
  wires_.wait(settling);
  if (settings_.port == HostPort::spi) read(model::slave_select_address);
  if (settings_.port == HostPort::i2c) {  // as a scan of the bus would
    i2c_.start();
    const bool answered = i2c_.send(model::i2c_address(!settings_.i2c_alternate) << 1);
    i2c_.stop();
    if (answered) throw HostError("the chip acknowledged the other I2C address");
  }
  if (settings_.port != HostPort::uart) return;
  uart_.park();
  uart_.send(model::uart_command_byte(model::UartCommand::read_stop));
  if (settings_.uart_flow_control) write(model::slave_select_address, model::flow_control_bit);
}

void Host::wait(Picoseconds time) {
  if (settings_.port == HostPort::uart) {
    uart_.wait(time);
  } else {
    wires_.wait(time);
  }
}

std::size_t Host::burst_length(std::size_t left) {
  if (settings_.port == HostPort::uart) left = std::min<std::size_t>(left, model::uart_burst_limit);
  if (settings_.longest_burst == 0) return left;
  return std::min<std::size_t>(left, random_.between(1, settings_.longest_burst));
}

void Host::write(std::uint8_t address, std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const std::size_t length = burst_length(bytes.size());
    write_burst(address, bytes.first(length));
    address = address_after(address, length, true);
    bytes = bytes.subspan(length);
  }
}

std::vector<std::uint8_t> Host::read(std::uint8_t address, std::size_t count) {
  std::vector<std::uint8_t> bytes(count);
  for (std::span left(bytes); !left.empty();) {
    const std::size_t length = burst_length(left.size());
    read_burst(address, left.first(length));
    address = address_after(address, length, false);
    left = left.subspan(length);
  }
  return bytes;
}

void Host::write_burst(std::uint8_t address, std::span<const std::uint8_t> bytes) {
  switch (settings_.port) {
    case HostPort::spi:
      spi_begin(model::spi_write_command, address);
      for (const std::uint8_t byte : bytes) spi_.exchange(byte);
      spi_.release();
      break;
    case HostPort::i2c:
      i2c_begin(false);
      i2c_send(address);
      for (const std::uint8_t byte : bytes) i2c_send(byte);
      i2c_.stop();
      break;
    case HostPort::uart:
      uart_send(model::uart_command_byte(model::UartCommand::write, bytes.size()));
      uart_send(address);
      for (const std::uint8_t byte : bytes) uart_send(byte);
      break;
  }
}

void Host::read_burst(std::uint8_t address, std::span<std::uint8_t> bytes) {
  switch (settings_.port) {
    case HostPort::spi:
      spi_begin(0, address);
      for (std::uint8_t& byte : bytes) byte = spi_.exchange(random_.byte());
      spi_.release();
      break;
    case HostPort::i2c:
      i2c_begin(false);
      i2c_send(address);
      if (random_.percent(25)) i2c_.stop();  // drivers do it both ways
      i2c_begin(true);
      for (std::uint8_t& byte : bytes) byte = i2c_.receive(&byte != &bytes.back());
      i2c_.stop();
      break;
    case HostPort::uart:
      uart_send(model::uart_command_byte(model::UartCommand::burst_read, bytes.size()));
      uart_send(address);
      for (std::uint8_t& byte : bytes) byte = uart_receive();
      break;
  }
}

void Host::spi_begin(std::uint8_t command, std::uint8_t address) {
  spi_.select();
  spi_.exchange(command);
  spi_.exchange(address);
  spi_.exchange(0);
}

void Host::i2c_begin(bool reading) {
  i2c_.start();
  i2c_send(model::i2c_address(settings_.i2c_alternate) << 1 | int{reading});
}

void Host::i2c_send(std::uint8_t byte) {
  if (i2c_.send(byte)) return;
  i2c_.stop();
  throw HostError("the chip did not acknowledge a byte on I2C");
}

void Host::uart_send(std::uint8_t byte) {
  for (Picoseconds waited = 0; settings_.uart_flow_control && !uart_.chip_ready();
       waited += microsecond) {
    if (waited > uart_patience) throw HostError("the chip keeps RTS high");
    uart_.wait(microsecond);
  }
  uart_.send(byte);
}

std::uint8_t Host::uart_receive() {
  if (settings_.uart_flow_control && random_.percent(settings_.pause_percent)) {
    uart_.allow(false);
    uart_.wait(random_.between(0, settings_.longest_pause_ns) * nanosecond);
    uart_.allow(true);
  }
  if (const auto byte = uart_.receive(uart_patience)) return *byte;
  throw HostError("the chip did not answer a read on the UART");
}

}  // namespace pixlock
