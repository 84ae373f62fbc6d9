// One file that an encoder's testbench wrote: a JPEG file or several in a row, as bytes or as text.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/compare/file_header.hpp"
#include "harness/media/byte_source.hpp"

namespace pixlock {

constexpr std::size_t max_encoder_output_bytes = 1024 << 20;

class EncoderOutput {
 public:
  struct Frame {
    FileBytes bytes;       // they may go on past the end marker
    std::size_t offset;    // among all the bytes
    bool unknown_follows;  // it is cut short before a byte with x or z
  };

  // Throws InputError, unless a JPEG file begins there. `note` hears what was guessed or ignored.
  EncoderOutput(ByteSource source, std::function<void(const std::string&)> note);

  const std::string& name() const { return source_.name(); }
  // Empty at the end, but never at first.
  std::optional<Frame> next();

 private:
  void read_dump();
  void find_start(const std::string& what);
  void note_surplus(std::size_t from, std::size_t to);

  ByteSource source_;
  std::function<void(const std::string&)> note_;
  std::string dumped_;
  std::vector<bool> unknown_;  // for each of `dumped_`, or empty
  std::string_view bytes_;
  std::size_t at_ = 0;
  bool surplus_noted_ = false;
};

}  // namespace pixlock
