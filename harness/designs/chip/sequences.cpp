#include "harness/designs/chip/sequences.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "cmodel/host/protocol.hpp"
#include "harness/designs/chip/forecast.hpp"
#include "harness/designs/chip/register_bits.hpp"
#include "harness/designs/chip/simulate.hpp"

namespace pixlock {

void fail_end_to_end(const Board& board, check::Fault fault, check::Place place,
                     std::string expected, std::string actual, std::vector<std::string> inputs) {
  throw check::MismatchError({end_to_end_stage, fault, board.cycle(), std::move(place),
                              std::move(expected), std::move(actual), std::move(inputs)});
}

void HostSequences::connect(bool quickly) { quickly ? board_.connect_quickly() : host_.connect(); }

void HostSequences::set_window(const model::SensorSettings& registers) {
  for (const auto& [address, value] : register_writes(registers)) host_.write(address, value);
}

void HostSequences::set_tables(const ChipSetup& setup, bool changed) {
  const std::array<std::uint8_t, 2> selectors{std::uint8_t(setup.luma_table),
                                              std::uint8_t(setup.chroma_table)};
  host_.write(reg::jpeg_enc_dct_lm, selectors);
  if (setup.quality == 0 && !changed) return;
  host_.write(reg::table_ctrl, setup.quality != 0 ? reg::custom : 0);
  if (setup.quality == 0) return;
  const model::TableSet tables = chip_settings(setup).tables;
  host_.write(reg::table_addr, 0);
  for (int table = 0; table < (changed ? 4 : 2); ++table)
    host_.write(reg::table_data, tables[table]);
}

void HostSequences::set_buffer(const ChipSetup& setup, bool with_audio, bool raw_audio) {
  host_.write(reg::hwr_fb_en, (setup.bypass ? reg::vid_byp_en : 0) |
                                  (raw_audio ? reg::raw_aud : 0) |
                                  (with_audio ? reg::audio_enable | reg::aud_restart : 0));
}

void HostSequences::reset_compression(const ChipSetup& setup) {
  const int mode =
      (setup.wrap ? reg::cont_mode : 0) | setup.gop << 1 | (setup.gop != 0 ? reg::diff_en : 0);
  host_.write(reg::diff_jpeg_ctrl, mode | reg::rst_comp);
  require(reg::jpeg_dec_stat3, reg::init_done, "INIT_DONE");
  host_.write(reg::diff_jpeg_ctrl, mode);
}

void HostSequences::reload_tables() {
  host_.write(reg::jpeg_enc_ctl1, reg::jpeg_enc_ctl1_default | reg::reload_tables);
}

void HostSequences::seek_video(std::size_t byte_address) {
  const std::array<std::uint8_t, 3> request{std::uint8_t(byte_address >> 11),
                                            std::uint8_t(byte_address >> 3),
                                            std::uint8_t(reg::video_request | byte_address % 8)};
  host_.write(reg::fb_addr_0, request);
}

void HostSequences::seek_audio() { host_.write(reg::fb_addr_2, reg::audio_request); }

model::Bytes HostSequences::read_buffer(std::size_t count) {
  return host_.read(reg::hrdata_fb, count);
}

void HostSequences::stream(std::uint8_t address, int count) {
  constexpr Picoseconds few_bytes = 40 * microsecond;
  if (host_.settings().port != HostPort::uart) {
    host_.read(address, count);
    return;
  }
  UartMaster& uart = host_.uart();
  uart.send(model::uart_command_byte(model::UartCommand::read));
  uart.send(address);
  uart.send(model::uart_command_byte(model::UartCommand::write));  // ignored until the stop
  for (int i = 0; i < count; ++i) {
    if (!uart.receive(few_bytes)) throw HostError("an open-ended read on the UART ended");
  }
  uart.send(model::uart_command_byte(model::UartCommand::read_stop));
  for (int late = 0; uart.receive(few_bytes); ++late) {
    if (late == 5) throw HostError("an open-ended read on the UART did not stop");
  }
  uart.send(model::uart_command_byte(model::UartCommand::read_stop));  // with nothing to stop
}

void HostSequences::require(std::uint8_t address, std::uint8_t bits, const char* name) {
  const std::uint8_t value = host_.read(address);
  if ((value & bits) == bits) return;
  fail_end_to_end(board_, check::Fault::wrong, {.item = "register " + check::hex(address)},
                  fmt::format("{} set", name), check::hex(value));
}

std::string HostSequences::describe_status() {
  std::string text = "registers:";
  for (const std::uint8_t address :
       {reg::err_stat, reg::si_cfg_2, reg::diff_jpeg_ctrl, reg::jpeg_enc_stat, reg::jpeg_enc_stat2,
        reg::jpeg_dec_stat1}) {
    text += fmt::format(" [{:02X}]={:02X}", address, host_.read(address));
  }
  return text;
}

}  // namespace pixlock
