// The register sequences of the data sheet, as a driver on a microcontroller would have them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "cmodel/buffer/gop_encoder.hpp"
#include "cmodel/sensor/settings.hpp"
#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

// Throws check::MismatchError for the end-to-end check.
[[noreturn]] void fail_end_to_end(const Board& board, check::Fault fault, check::Place place,
                                  std::string expected, std::string actual,
                                  std::vector<std::string> inputs = {});

class HostSequences {
 public:
  explicit HostSequences(Board& board) : board_(board), host_(board.host()) {}

  void connect(bool quickly);
  void set_window(const model::SensorSettings& registers);
  // `changed` says that the registers may be anything, and not as at power-on.
  void set_tables(const ChipSetup& setup, bool changed);
  void set_buffer(const ChipSetup& setup, bool with_audio, bool raw_audio);
  // Sets the mode too, which shares the register.
  void reset_compression(const ChipSetup& setup);
  void reload_tables();

  void seek_video(std::size_t byte_address);
  void seek_audio();
  model::Bytes read_buffer(std::size_t count);

  // Reads about `count` bytes with the UART's open-ended command. Other ports have only bursts.
  void stream(std::uint8_t address, int count);

  // Fails unless all these bits are set.
  void require(std::uint8_t address, std::uint8_t bits, const char* name);
  // The status registers, for a mismatch screen.
  std::string describe_status();

 private:
  Board& board_;
  Host& host_;
};

}  // namespace pixlock
