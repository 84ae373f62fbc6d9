// The calls of firmware.h that stand in for a microcontroller's own peripherals.
#include "harness/capi/session.hpp"

using pixlock::guarded;
using pixlock::HostPort;
using pixlock::require_data;

namespace {

void select_chip(pixlock_board* board, pixlock::SpiMaster& spi) {
  if (!board->selected) board->world.port_hints().spi_select();
  spi.select();
}

}  // namespace

pixlock_status pixlock_spi_transfer(pixlock_board* board, const uint8_t* out, uint8_t* in,
                                    size_t count) {
  return guarded(board, [&] {
    pixlock::SpiMaster& spi = board->host_on(HostPort::spi).spi();
    if (count == 0) return;
    if (!board->selected) select_chip(board, spi);
    for (size_t i = 0; i < count; ++i) {
      const uint8_t sent = out != nullptr ? out[i] : 0;
      board->world.port_hints().spi_byte(sent);
      const uint8_t byte = spi.exchange(sent);
      if (in != nullptr) in[i] = byte;
    }
    if (!board->selected) spi.release();
  });
}

pixlock_status pixlock_spi_select(pixlock_board* board, int selected) {
  return guarded(board, [&] {
    pixlock::SpiMaster& spi = board->host_on(HostPort::spi).spi();
    selected != 0 ? select_chip(board, spi) : spi.release();
    board->selected = selected != 0;
  });
}

pixlock_status pixlock_i2c_transfer(pixlock_board* board, int address, const uint8_t* out,
                                    size_t out_count, uint8_t* in, size_t in_count) {
  return guarded(board, [&] {
    pixlock::I2cMaster& i2c = board->host_on(HostPort::i2c).i2c();
    pixlock::require_between("the 7-bit I2C address", address, 0, 127);
    require_data("out", out, out_count);
    require_data("in", in, in_count);
    board->world.port_hints().i2c_transfer(address, out_count > 1);
    const auto send = [&](uint8_t byte) {
      if (i2c.send(byte)) return;
      i2c.stop();
      throw pixlock::HostError("no acknowledge from I2C address " + pixlock::check::hex(address));
    };
    if (out_count > 0 || in_count == 0) {
      i2c.start();
      send(address << 1);
      for (size_t i = 0; i < out_count; ++i) send(out[i]);
    }
    if (in_count > 0) {
      i2c.start();
      send(address << 1 | 1);
      for (size_t i = 0; i < in_count; ++i) in[i] = i2c.receive(i + 1 < in_count);
    }
    i2c.stop();
  });
}

pixlock_status pixlock_uart_write(pixlock_board* board, const uint8_t* out, size_t count) {
  return guarded(board, [&] {
    pixlock::UartMaster& uart = board->host_on(HostPort::uart).uart();
    require_data("out", out, count);
    board->world.port_hints().uart_write({out, count});
    for (size_t i = 0; i < count; ++i) uart.send(out[i]);
  });
}

pixlock_status pixlock_uart_read(pixlock_board* board, uint8_t* in, size_t count,
                                 uint32_t timeout_us, size_t* received) {
  size_t done = 0;
  const pixlock_status status = guarded(board, [&] {
    pixlock::UartMaster& uart = board->host_on(HostPort::uart).uart();
    require_data("in", in, count);
    for (; done < count; ++done) {
      // Even a look with no timeout takes time, or a loop that polls would never end.
      const auto byte = uart.receive(std::max<uint32_t>(timeout_us, 1) * pixlock::microsecond);
      if (!byte) {
        throw pixlock::HostError("the UART received " + std::to_string(done) + " of " +
                                 std::to_string(count) + " bytes");
      }
      in[done] = *byte;
    }
  });
  if (received != nullptr) *received = done;
  return status;
}

pixlock_status pixlock_uart_flow(pixlock_board* board, int host_ready, int* chip_ready) {
  return guarded(board, [&] {
    pixlock::UartMaster& uart = board->host_on(HostPort::uart).uart();
    uart.allow(host_ready != 0);
    uart.wait(pixlock::microsecond);
    if (chip_ready == nullptr) return;
    *chip_ready = uart.chip_ready() ? 1 : 0;
    board->world.port_hints().look_at_rts();
  });
}

pixlock_status pixlock_delay_us(pixlock_board* board, uint32_t microseconds) {
  return guarded(board, [&] {
    board->require_no_callback();
    board->host.wait(microseconds * pixlock::microsecond);
  });
}

uint64_t pixlock_time_us(pixlock_board* board) {
  // A failure is printed, and a mismatch stays for the next call.
  if (board == nullptr || !board->world.in_callback()) pixlock_delay_us(board, 1);
  return board != nullptr ? board->world.board().now() / pixlock::microsecond : 0;
}

pixlock_status pixlock_power(pixlock_board* board, int pd, int pd_ram) {
  return guarded(board, [&] {
    board->require_no_callback();
    board->world.board().power(pd != 0, pd_ram != 0);
  });
}
