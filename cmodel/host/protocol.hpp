// What the bytes on the three host ports mean (CX93510 data sheet, 7.1).
#pragma once

#include <cstdint>
#include "cmodel/registers.hpp"

namespace pixlock::model {

constexpr std::uint8_t slave_select_address = reg::slave_sel_ctrl;
constexpr std::uint8_t flow_control_bit = 0x04;

// The low bits of SLAVE_SEL_CTRL.
enum class Port : std::uint8_t { i2c, spi, uart, none };

// A burst moves on to the next register, but a read stays at the frame buffer's read port, and a
// write at its write port and at that of the tables.
constexpr std::uint8_t next_address(std::uint8_t address, bool writing) {
  const bool stays =
      writing ? address == reg::hwdata_fb || address == reg::table_data : address == reg::hrdata_fb;
  return stays ? address : address + 1;
}

// SPI: a command, the address, a spare byte, then data for as long as the chip is selected.
constexpr std::uint8_t spi_write_command = 0x80;

// I2C: the 7-bit address, chosen by the level of HSIMO.
constexpr int i2c_address(bool alternate) { return alternate ? 0x46 : 0x44; }

// UART: a command byte, the address, then data. The two command bits go first on the wire, the
// high one leading, and then the count less one. A UART sends the low bit first, so the command
// appears reversed in the byte: these values are as they stand there.
enum class UartCommand : std::uint8_t { burst_read = 0, read = 1, write = 2, read_stop = 3 };

constexpr int uart_burst_limit = 64;

constexpr std::uint8_t uart_command_byte(UartCommand command, int count = 1) {
  return (count - 1) << 2 | static_cast<int>(command);
}
constexpr UartCommand uart_command(std::uint8_t byte) { return static_cast<UartCommand>(byte & 3); }
constexpr int uart_count(std::uint8_t byte) { return (byte >> 2) + 1; }

}  // namespace pixlock::model
