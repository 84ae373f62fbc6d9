// Internal: a JPEG file back into quantized coefficients (T.81 F.2.2). Unlike a library's decoder,
// it knows the byte of everything, mends nothing, and can read as a faulty encoder wrote.
//
// Any bytes are safe. It reads no block unless the header has the size that is due, so time and
// memory are bounded by the file's length and by that size.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cmodel/jpeg/quant.hpp"
#include "harness/compare/file_header.hpp"

namespace pixlock::compare {

struct Block {
  int index = 0;  // in the order of the file
  int component = 0;
  int x = 0;  // of its top left pixel
  int y = 0;
  int interval = 0;      // how many restart markers of its scan came before it
  bool outside = false;  // it only fills an MCU
  bool on_edge = false;  // it lies partly beyond the picture
  model::QuantizedBlock values{};
};

struct Reading {
  enum class Stuffing : std::uint8_t { always, sometimes, never };
  enum class Codes : std::uint8_t { header, standard, standard_luma };

  Stuffing stuffing = Stuffing::always;
  Codes codes = Codes::header;
  // Stops with a Break at the byte that settles this coefficient of this block.
  int stop_block = -1;
  int stop_coefficient = 0;
};

struct Decoded {
  // Something wrong that did not stop the reading. `block` is the one that was due.
  struct Flaw {
    Block block;
    std::size_t byte = 0;
    int expected = 0;  // these two are the bytes after an FF
    int actual = 0;
  };

  // A restart interval or a scan whose own marker came too soon.
  struct Tail {
    std::vector<Block> blocks;  // all that it still lacked
    int coefficients = 0;       // these three are what was read of the first of them
    int bits = 0;
    bool all_ones = false;
  };

  FileHeader header;
  std::vector<Block> blocks;  // the whole ones
  std::optional<Break> broken;
  std::optional<Block> broken_block;
  std::optional<Tail> tail;
  std::optional<Flaw> unstuffed;    // the first of each
  std::optional<Flaw> misnumbered;  // a restart marker
  int restarts = 0;
  std::size_t scan_bytes = 0;
  bool padded_with_zeros = false;
};

Decoded read_jpeg(FileBytes file, Size due, const FileHeader& earlier, const Reading& reading = {});

}  // namespace pixlock::compare
